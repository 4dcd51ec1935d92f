// The app's start, its cost at rest, and its windows on a large installation.
// `node scripts/bench/desktop.mjs [start] [rest] [smooth] [listing] [reel]` runs only some of them.
import { provideDisplay } from '../setup/display.mjs';
import { setUpEverything } from '../setup/everything.mjs';
import { sqliteEnvironment } from '../setup/sqlite.mjs';
import { say } from '../setup/tools.mjs';

const PARTS = {
  start: () => import('./desktop/start.mjs'),
  rest: () => import('./desktop/rest.mjs'),
  smooth: () => import('./desktop/smooth.mjs'),
  listing: () => import('./desktop/listing.mjs'),
  reel: () => import('./desktop/reel.mjs'),
};

const named = process.argv.slice(2);
const unknown = named.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  say(`there is no part "${unknown}"; there are ${Object.keys(PARTS).join(', ')}`);
  process.exit(2);
}

const { notice } = await setUpEverything();
if (notice) say(notice);
Object.assign(process.env, await sqliteEnvironment());
const stopDisplay = await provideDisplay();
for (const [name, measure] of Object.entries(PARTS)) {
  if (named.length === 0 || named.includes(name)) await measure();
}
stopDisplay();
