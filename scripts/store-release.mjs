// `node scripts/store-release.mjs`: stores in main/releases what a user of this commit could have, for
// the test beside it to open in every later release. That is a data folder stopped in the middle
// of its work, with a snapshot and played shifts, and records with the debriefs that they gave.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serialize } from 'node:v8';
import { brotliCompressSync } from 'node:zlib';
import { ask, start } from './bench/desktop/app.mjs';
import { nightshift, run, scratchFolder } from './bench/support/measure.mjs';
import { provideDisplay } from './setup/display.mjs';
import { ROOT } from './setup/tools.mjs';

const RELEASES = join(ROOT, 'main', 'releases');
const OWN_SHIFT = `title: Flags drill
briefing: Set the flags.
starts: 10:00
ends: 10:30
objectives: { title: Set the flags, done: flags are set }
`;

const folder = scratchFolder();
const [data, records] = [join(folder, 'data'), join(folder, 'records')];

/** Passes a shift of the user's own, and leaves a shipped one part of the way through. */
async function playInTheApp() {
  const stopDisplay = await provideDisplay();
  const app = await start(data);
  const room = await app.window('room');
  const bytes = `new TextEncoder().encode(${JSON.stringify(OWN_SHIFT)})`;
  await room.evaluate(
    `nightshift.request('openShiftFile', { file: 'drill.yaml', bytes: ${bytes} })`,
  );
  // Every window but the clipboard is loaded afresh when a shift starts.
  await ask(room, 'request', 'openWindow', { kind: 'shift' });
  const clipboard = await app.window('shift');
  await ask(clipboard, 'request', 'startShift', { name: 'own:drill' });
  await ask(clipboard, 'command', { type: 'type', console: 'SY1', text: 'S CTCDOWN' });
  await ask(clipboard, 'request', 'startShift', { name: 'first-night' });
  await ask(clipboard, 'command', { type: 'switch', to: { line: 'SYS2', system: 'SY1' } });
  await ask(clipboard, 'request', 'leaveShift', {});
  await app.quit();
  stopDisplay();
}

function recordEveryShift() {
  mkdirSync(records);
  for (const { name } of JSON.parse(run(nightshift('shift', 'list', '--json')).toString())) {
    const record = join(records, `${name}.jsonl`);
    const debrief = run(
      nightshift('shift', 'play', name, '--solution', '--json', '--record', record),
    );
    writeFileSync(join(records, `${name}.json`), debrief);
  }
}

await playInTheApp();
run(nightshift('script', join(RELEASES, 'mid-shift.ops'), '--data', data));
run(nightshift('snapshot', 'take', 'Mid-shift', '--data', data));
recordEveryShift();

const kept = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  .filter((path) => /^(records|data.(nightshift\.db$|shifts|snapshots))/.test(path))
  .filter((path) => statSync(join(folder, path)).isFile());
const files = new Map(
  kept.map((path) => [path.replaceAll('\\', '/'), readFileSync(join(folder, path))]),
);
const commit = spawnSync('git', ['rev-parse', '--short=7', 'HEAD'], { cwd: ROOT }).stdout;
const target = join(RELEASES, `${commit.toString().trim()}.br`);
writeFileSync(target, brotliCompressSync(serialize(files)));
console.log(target);
