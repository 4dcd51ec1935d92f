// `npm run bench [-- NAME...]`: runs each scripts/bench/NAME.mjs in a process of its own.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { build } from './setup/build.mjs';
import { providePackages } from './setup/packages.mjs';
import { sqliteEnvironment } from './setup/sqlite.mjs';
import { runInView } from './setup/programs.mjs';
import { ROOT, SetupError, runMain, say } from './setup/tools.mjs';

const FOLDER = join(ROOT, 'scripts', 'bench');

await runMain(async () => {
  const known = readdirSync(FOLDER).flatMap((file) => /^([\w-]+)\.mjs$/.exec(file)?.[1] ?? []);
  const named = process.argv.slice(2);
  const unknown = named.find((name) => !known.includes(name));
  if (unknown)
    throw new SetupError(`there is no benchmark "${unknown}"; there are ${known.join(', ')}`);

  providePackages();
  await build();
  const env = await sqliteEnvironment();
  const failed = [];
  for (const name of named.length > 0 ? named : known) {
    console.log(`\n${name}`);
    const exitCode = await runInView([process.execPath, join(FOLDER, `${name}.mjs`)], { env });
    if (exitCode > 1) return exitCode;
    if (exitCode === 1) failed.push(name);
  }
  if (failed.length === 0) return 0;
  say(`missed a target or failed: ${failed.join(', ')}`);
  return 1;
});
