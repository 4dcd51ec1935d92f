// The app as a folder that needs nothing beside it, made by @electron/packager.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FuseV1Options, FuseVersion, flipFuses } from '@electron/fuses';
import { packager } from '@electron/packager';
import { copyPath } from '../setup/files.mjs';
import { ROOT, SetupError, packageDirectory, readJson } from '../setup/tools.mjs';
import { iconIcns, iconIco, iconPng } from './icons.mjs';

/** @typedef {import('../setup/electron.mjs').Electron} Electron */

const NAME = 'Nightshift';
const EXECUTABLES = { linux: 'nightshift', darwin: `${NAME}.app`, win32: `${NAME}.exe` };
const LINUX_ICON_PX = 512;
/** A zip file's last record, and nothing before it. */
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
  if (platform === 'linux')
    writeFileSync(join(folder, 'nightshift.png'), await iconPng(LINUX_ICON_PX));
  return folder;
}

/**
 * The build, and the two packages that are not bundled into it.
 * @param {string} app
 * @param {Electron} electron
 */
function gatherApp(app, electron) {
  const { name, version, description, type, main, devDependencies } = readJson(
    join(ROOT, 'package.json'),
  );
  mkdirSync(app);
  writeFileSync(
    join(app, 'package.json'),
    JSON.stringify({ name, productName: NAME, version, description, type, main }),
  );
  /** @type {(from: string, to: string, parts: string[]) => void} */
  const copy = (from, to, parts) => {
    for (const part of parts) copyPath(join(from, part), join(to, part));
  };
  copy(join(ROOT, 'out'), join(app, 'out'), ['main', 'preload', 'renderer']);
  for (const each of ['better-sqlite3', 'seek-bzip']) {
    copy(packageDirectory(each), join(app, 'node_modules', each), [
      'package.json',
      'LICENSE',
      'lib',
    ]);
  }
  // The build lists the licences of bundled code, but not those of the type faces.
  for (const face of Object.keys(devDependencies).filter((each) =>
    each.startsWith('@fontsource/'),
  )) {
    copy(packageDirectory(face), join(app, 'node_modules', face), ['LICENSE']);
  }
  const prebuilt = join('prebuilds', `${process.platform}-${process.arch}.node`);
  // better-sqlite3 looks here first, so the app need not be told where its binding is.
  copyPath(
    electron.env.NIGHTSHIFT_SQLITE_BINDING ?? join(packageDirectory('better-sqlite3'), prebuilt),
    join(app, 'node_modules', 'better-sqlite3', 'build', 'Release', 'better_sqlite3.node'),
  );
}
