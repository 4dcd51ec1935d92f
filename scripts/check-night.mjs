// `node scripts/check-night.mjs`: a production night in the real app, in which every kind of device
// fails in each of its ways and the app is killed. The same products must arrive as on a quiet night,
// but for those that were never made because their jobs were refused space on a full pack.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ask, start } from './bench/desktop/app.mjs';
import { nightshift, run, scratchFolder } from './bench/support/measure.mjs';
import { provideDisplay } from './setup/display.mjs';

const MINUTE_US = 60e6;
const OPENING = ['switch SYS2 SY1', 'SY1> S MON2', 'SYS2> START CTC', 'auto on', 'SY1> S PROD'];
/** The devices that are made to fail: one of each kind, and if possible one that production uses. */
const DEVICES = 'ctc mon195 mon40 SY1 SYS2 NWS201 RDR1 PRT1 1C0 280 TTY1 PDP9L drum1 NORD'.split(
  ' ',
);
/** While these are broken, the products go by tape. */
const BY_TAPE = ['ctc', '1C0', '280'];
const MAX_REMEDIES = 300;

const folder = scratchFolder();
const stopDisplay = await provideDisplay();
let app = await start(join(folder, 'data'));
let room = await app.window('room');

/** @type {(method: 'command' | 'query' | 'request', ...args: unknown[]) => Promise<any>} */
const call = (method, ...args) => ask(room, method, ...args);

/** @param {string[]} lines */
async function type(...lines) {
  for (const text of lines) {
    const { ok, message } = await call('request', 'scriptLine', { text });
    if (!ok) throw new Error(`${text}: ${message}`);
  }
}

/** Runs the clock flat out for at least this long, or until it stands still. @param {number} minutes */
async function pass(minutes) {
  let { nowUs } = await call('request', 'setPace', { pace: 'flat-out' });
  const untilUs = nowUs + minutes * MINUTE_US;
  for (let stood = 0; nowUs < untilUs && stood < 20;) {
    await sleep(10);
    const before = nowUs;
    ({ nowUs } = await call('request', 'clock', {}));
    stood = nowUs === before ? stood + 1 : 0;
  }
  return (await call('request', 'setPace', { pace: 'paused' })).nowUs;
}

/** Presses the first button of whatever needs the operator, as a newcomer would, until nothing does. */
async function meetNeeds() {
  for (let pressed = 0; pressed < MAX_REMEDIES; pressed++) {
    /** @type {import('../core/protocol').Need[]} */
    const needs = await call('query', 'needs', {});
    const remedy = needs.find(({ level, remedies }) => level !== 'waiting' && remedies[0])
      ?.remedies[0];
    if (!remedy) return;
    for (const command of remedy.commands) await call('command', command);
    await pass(0.5);
  }
  throw new Error('the needs do not end');
}

/** @param {string} data */
function delivered(data) {
  /** @type {import('../core/protocol').StatusView} */
  const status = JSON.parse(
    run(nightshift('status', '--json', '--data', join(folder, data))).toString(),
  );
  return status.transmissions.filter(({ state }) => state === 'delivered');
}

await call('request', 'setPace', { pace: 'paused' });
await type(...OPENING);
await pass(60);
/** @type {import('../core/protocol').RoomView} */
const { devices } = await call('query', 'room', {});
let faults = 0;
/** @type {Set<string>} */
const neverMade = new Set();
for (const name of DEVICES) {
  const device = devices.find((one) => one.name.toUpperCase() === name.toUpperCase());
  if (!device) throw new Error(`there is no device ${name}`);
  for (const mode of device.modes) {
    await type(`fail ${name} ${mode.name}`, ...(BY_TAPE.includes(name) ? ['SY2> S CTCDOWN'] : []));
    await pass(6);
    if (++faults % 10 === 0) {
      process.kill(app.pid, 'SIGKILL');
      await app.quit();
      app = await start(join(folder, 'data'));
      room = await app.window('room');
      await call('request', 'setPace', { pace: 'paused' });
    }
    await type(`repair ${name}`);
    for (const { number, summary } of await call('query', 'jobs', { limit: 1000 })) {
      if (!/has 0 free/.test(summary)) continue;
      const listing = JSON.stringify(await call('query', 'listing', { jobNumber: number }));
      neverMade.add(`${/DSN=([\w.]+)/.exec(listing)?.[1]} ${number}`);
    }
    await meetNeeds();
  }
}
const endUs = await pass(30);
await type('SY1> P PROD');
await pass(60);
await meetNeeds();
await pass(60);
await app.quit();
stopDisplay();

const quiet = [...OPENING, `wait ${endUs / 1e6}s`, 'SY1> P PROD', 'wait idle'];
writeFileSync(join(folder, 'quiet.ops'), quiet.join('\n'));
run(nightshift('script', join(folder, 'quiet.ops'), '--data', join(folder, 'quiet')));
const arrived = delivered('data');
const surplus = [
  ...arrived.map(({ dataSet }) => dataSet),
  ...[...neverMade].map((entry) => entry.split(' ')[0]),
];
const lost = delivered('quiet')
  .map(({ dataSet }) => dataSet)
  .filter((name) => !surplus.includes(name) || !surplus.splice(surplus.indexOf(name), 1));
const byTape = arrived.filter(({ via }) => via === 'tape').length;
console.log(
  `${(endUs / MINUTE_US / 60).toFixed(1)} hours, ${faults} faults: ${arrived.length} products ` +
    `arrived, ${byTape} of them by tape, and ${neverMade.size} found no space. Lost: ${lost.join(' ') || 'none'}. ` +
    `Sent twice: ${surplus.join(' ') || 'none'}.`,
);
process.exitCode = Number(lost.length + surplus.length > 0 || byTape === 0);
