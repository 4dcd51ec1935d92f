// `npm run dist [-- --folder-only] [--allow-reserve] [--out DIR]`: the desktop package for this platform.
import { chmodSync, mkdirSync, mkdtempSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from './setup/build.mjs';
import { provideElectron } from './setup/electron.mjs';
import { removePath } from './setup/files.mjs';
import { providePackages } from './setup/packages.mjs';
import { ROOT, readOptions, runMain, say } from './setup/tools.mjs';

/** A package goes to other people, who would not see that it holds an old, repacked Electron. */
const WITHOUT_RESERVE =
  'Nothing was packaged. To package the old reserve Electron instead, run "npm run dist -- --allow-reserve"';

await runMain(async () => {
  const options = readOptions({
    'folder-only': { type: 'boolean' },
    'allow-reserve': { type: 'boolean' },
    out: { type: 'string' },
  });
  const out = options.out ? resolve(process.env.INIT_CWD ?? '', options.out) : join(ROOT, 'dist');
  providePackages();
  await build();
  const electron = await provideElectron(
    ROOT,
    options['allow-reserve'] ? {} : { withoutReserve: WITHOUT_RESERVE },
  );
  if (electron.notice) say(electron.notice);
  // These are loaded late, since they import packages that set-up has only just installed.
  const { makeAppFolder } = await import('./dist/app-folder.mjs');
  const { makeArchive, makeDebianPackage } = await import('./dist/archives.mjs');

  // The package's files must be readable by every user of the machine that it is installed on.
  process.umask(0o022);
  mkdirSync(out, { recursive: true });
  const work = mkdtempSync(join(out, 'work-'));
  try {
    say('packaging');
    const folder = await makeAppFolder(electron, { out, work });
    chmodSync(folder, 0o755);
    console.log(folder);
    if (options['folder-only']) return 0;
    console.log(makeArchive(folder));
    const debian = makeDebianPackage(folder, work, electron);
    if (debian) console.log(debian);
    return 0;
  } finally {
    removePath(work);
  }
});
