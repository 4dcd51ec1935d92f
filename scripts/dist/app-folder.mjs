// The app as a folder that needs nothing beside it, made by @electron/packager.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FuseV1Options, FuseVersion, flipFuses } from '@electron/fuses';
import { packager } from '@electron/packager';
import { copyPath } from '../setup/files.mjs';
import { ROOT, SetupError, packageDirectory, readJson } from '../setup/tools.mjs';
import { iconIcns, iconIco, iconPng } from './icons.mjs';
import { UNBUNDLED, writeNotices } from './notices.mjs';

/** @typedef {import('../setup/electron.mjs').Electron} Electron */

const NAME = 'Nightshift';
/** A desktop matches windows to their menu entry by this name, in which case matters. */
export const LINUX_NAME = 'nightshift';
const EXECUTABLES = { linux: 'nightshift-app', darwin: `${NAME}.app`, win32: `${NAME}.exe` };
const LINUX_ICON_PX = 512;
/** It chooses between X11 and Wayland as `displayArgs` does. The user's own switch comes later, and wins. */
const LINUX_LAUNCHER = `#!/bin/sh
platform=x11
if [ -n "$WAYLAND_DISPLAY" ] && [ -z "$DISPLAY" ]; then platform=wayland; fi
exec "$(dirname "$(readlink -f "$0")")/${EXECUTABLES.linux}" --ozone-platform=$platform "$@"
`;
/** An empty zip file consists of its closing record alone. */
const EMPTY_ZIP = Buffer.concat([Buffer.from('PK\x05\x06'), Buffer.alloc(18)]);

/**
 * Returns the folder, which is made in `out`.
 * @param {Electron} electron
 * @param {{ out: string, work: string }} folders
 */
export async function makeAppFolder(electron, { out, work }) {
  const { platform, arch } = process;
  if (platform !== 'linux' && platform !== 'darwin' && platform !== 'win32') {
    throw new SetupError(`there is no desktop package for ${platform}`);
  }
  const app = join(work, 'app');
  gatherApp(app, electron);
  if (platform === 'win32') writeFileSync(join(work, 'icon.ico'), await iconIco());
  if (platform === 'darwin') writeFileSync(join(work, 'icon.icns'), await iconIcns());
  // The packager would download an Electron of its own. It is given an empty archive instead, and
  // then the runtime that set-up provided, so that the package holds the one that the tests ran on.
  writeFileSync(join(work, `electron-v${electron.version}-${platform}-${arch}.zip`), EMPTY_ZIP);

  const [folder] = await packager({
    dir: app,
    out,
    name: NAME,
    ...(platform === 'linux'
      ? { executableName: EXECUTABLES.linux }
      : { icon: join(work, 'icon') }),
    appBundleId: 'app.nightshift.desktop',
    appCategoryType: 'public.app-category.education',
    win32metadata: { CompanyName: NAME },
    electronVersion: electron.version,
    electronZipDir: work,
    afterExtract: [({ buildPath }) => copyPath(electron.runtime, buildPath)],
    extraResource: writeNotices(electron, join(work, 'notices')),
    asar: { unpack: '*.node' },
    prune: false,
    overwrite: true,
    tmpdir: work,
    quiet: true,
  });
  if (!folder) throw new SetupError('the packager made nothing');

  await flipFuses(join(folder, EXECUTABLES[platform]), {
    version: FuseVersion.V1,
    resetAdHocDarwinSignature: platform === 'darwin' && arch === 'arm64',
    // A packaged app is the app, and cannot be made to run other code as plain Node.
    [FuseV1Options.RunAsNode]: false,
    [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: false,
    [FuseV1Options.EnableNodeCliInspectArguments]: false,
    [FuseV1Options.OnlyLoadAppFromAsar]: true,
  });
  if (platform === 'linux') {
    writeFileSync(join(folder, LINUX_NAME), LINUX_LAUNCHER, { mode: 0o755 });
    writeFileSync(join(folder, `${LINUX_NAME}.png`), await iconPng(LINUX_ICON_PX));
  }
  return folder;
}

/**
 * The build, and the two packages that are not bundled into it.
 * @param {string} app
 * @param {Electron} electron
 */
function gatherApp(app, electron) {
  const { name, version, description, type, main } = readJson(join(ROOT, 'package.json'));
  mkdirSync(app);
  writeFileSync(
    join(app, 'package.json'),
    JSON.stringify({
      name,
      productName: NAME,
      desktopName: `${LINUX_NAME}.desktop`,
      version,
      description,
      type,
      main,
    }),
  );
  /** @type {(from: string, to: string, parts: string[]) => void} */
  const copy = (from, to, parts) => {
    for (const part of parts) copyPath(join(from, part), join(to, part));
  };
  copy(join(ROOT, 'out'), join(app, 'out'), ['main', 'preload', 'renderer']);
  for (const each of UNBUNDLED) {
    copy(packageDirectory(each), join(app, 'node_modules', each), [
      'package.json',
      'LICENSE',
      'lib',
    ]);
  }
  const prebuilt = join('prebuilds', `${process.platform}-${process.arch}.node`);
  // better-sqlite3 looks here first, so the app need not be told where its binding is.
  copyPath(
    electron.env.NIGHTSHIFT_SQLITE_BINDING ?? join(packageDirectory('better-sqlite3'), prebuilt),
    join(app, 'node_modules', 'better-sqlite3', 'build', 'Release', 'better_sqlite3.node'),
  );
}
