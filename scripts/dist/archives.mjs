// The app's folder as one file to hand to someone, made with the tools that each system comes with.
import { spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { copyPath, removePath } from '../setup/files.mjs';
import { runQuietly } from '../setup/programs.mjs';
import { PREBUILT_SQLITE_GLIBC, thisSystem } from '../setup/requirements.mjs';
import { ROOT, readJson } from '../setup/tools.mjs';
import { LINUX_NAME } from './app-folder.mjs';
import { ICON_SVG } from './icons.mjs';
import { NOTICES } from './notices.mjs';

const { version, description } = readJson(join(ROOT, 'package.json'));

const DEBIAN_DEPENDS =
  'libgtk-3-0t64 | libgtk-3-0, libasound2t64 | libasound2, libnss3, libgbm1, libxss1, libxtst6';

const DESKTOP_ENTRY = `[Desktop Entry]
Type=Application
Name=Nightshift
Comment=${description}
Exec=/opt/nightshift/nightshift
Icon=nightshift
StartupWMClass=${LINUX_NAME}
Categories=Game;Simulation;Emulator;
`;

/**
 * A .tar.gz on Linux and a .zip elsewhere, beside the folder. Returns its path.
 * @param {string} folder
 */
export function makeArchive(folder) {
  const { platform, arch } = process;
  const name = `Nightshift-${version}-${platform}-${arch}.${platform === 'linux' ? 'tar.gz' : 'zip'}`;
  const cwd = dirname(folder);
  removePath(join(cwd, name));
  // Git for Windows may put a tar on the path that cannot write a zip.
  const tar =
    platform === 'win32' ? join(process.env.SystemRoot ?? '', 'System32', 'tar.exe') : 'tar';
  runQuietly(
    platform === 'darwin'
      ? ['ditto', '-c', '-k', '--keepParent', join(folder, 'Nightshift.app'), name]
      : [tar, '-a', '-c', '-f', name, basename(folder)],
    `${name} could not be written`,
    { cwd },
  );
  return join(cwd, name);
}

/**
 * A Debian package, which also puts the app and its icon in the desktop's menu. Returns its path,
 * or null on a system that has no dpkg.
 * @param {string} folder
 * @param {string} work
 * @param {import('../setup/electron.mjs').Electron} electron
 */
export function makeDebianPackage(folder, work, electron) {
  if (process.platform !== 'linux') return null;
  const architecture = spawnSync('dpkg', ['--print-architecture'], {
    encoding: 'utf8',
  }).stdout?.trim();
  if (!architecture) return null;

  // A SQLite that was compiled here may need a C library as new as this system's.
  const glibc = electron.env.NIGHTSHIFT_SQLITE_BINDING ? thisSystem().glibc : PREBUILT_SQLITE_GLIBC;
  const root = join(work, 'debian');
  /** @param {string} path */
  const place = (path) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    return join(root, path);
  };
  copyPath(folder, place('opt/nightshift'));
  // When chrome-sandbox runs as root, the sandbox works even where user namespaces are denied.
  chmodSync(place('opt/nightshift/chrome-sandbox'), 0o4755);
  // The link is not named `nightshift`, because that is the npm package's command.
  symlinkSync('/opt/nightshift/nightshift', place('usr/bin/nightshift-desktop'));
  copyPath(ICON_SVG, place('usr/share/icons/hicolor/scalable/apps/nightshift.svg'));
  writeFileSync(place(`usr/share/applications/${LINUX_NAME}.desktop`), DESKTOP_ENTRY);
  copyPath(join(folder, 'resources', NOTICES), place('usr/share/doc/nightshift/copyright'));
  writeFileSync(
    place('DEBIAN/control'),
    `Package: nightshift
Version: ${version}
Architecture: ${architecture}
Maintainer: Nightshift
Section: games
Priority: optional
Depends: libc6 (>= ${glibc}), ${DEBIAN_DEPENDS}
Description: ${description}
`,
  );
  const file = join(dirname(folder), `nightshift_${version}_${architecture}.deb`);
  runQuietly(
    ['dpkg-deb', '--root-owner-group', '-Zgzip', '-z6', '--build', root, file],
    `${file} could not be written`,
  );
  return file;
}
