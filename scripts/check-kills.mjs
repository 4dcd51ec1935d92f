// `node scripts/check-kills.mjs [KILLS [SEED]]`: kills the real process with SIGKILL at 200 seeded
// moments of a production day, and checks the database after each against what had been printed.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import Database from 'better-sqlite3';
import { nightshift, run, scratchFolder } from './bench/support/measure.mjs';
import { build } from './setup/build.mjs';
import { sqliteEnvironment } from './setup/sqlite.mjs';

/** At this average distance, 200 kills are spread over all 600 of the day's products. */
const LINES_BETWEEN_KILLS = 110;
/** What a start prints before it does any work. */
const BANNER_LINES = 24;
const MAX_DELAY_MS = 5;
const ODDS_OF_KILL_IN_START = 0.1;
const ODDS_OF_TAPE = 0.1;

const OPENING = 'switch SYS2 SY1\nSY1> S MON2\nSYS2> START CTC\nauto on\nSY1> S PROD\n';
/** Each wait is a transaction, so that many kills fall in a commit. */
const WORK = 'wait 5s\n'.repeat(20_000);
const CLOSING = 'SY1> P PROD\nSY1> S CTCUP\nSY1> $A A\nwait idle\n';
const ACKNOWLEDGEMENT = /^(\d\d:\d\d:\d\d) \w+ +CTC(020I|021I|040I) (\S+)/;

const [kills = 200, seed = 1] = process.argv.slice(2).map(Number);
const folder = scratchFolder();
const data = join(folder, 'data');
let draws = 0;
const fraction = () =>
  createHash('sha256').update(`${seed} ${draws++}`).digest().readUInt32BE() / 2 ** 32;

/** @param {string} text @param {string} directory */
function scriptCommand(text, directory) {
  const file = join(folder, 'script.ops');
  writeFileSync(file, text);
  return nightshift('script', file, '--data', directory);
}

/**
 * Opens the database read-only, so that the next start still finds the files as the kill left them.
 * @template T
 * @param {string} directory
 * @param {(rows: (sql: string) => any[]) => T} look
 */
function inspect(directory, look) {
  const nativeBinding = process.env.NIGHTSHIFT_SQLITE_BINDING;
  const options = { readonly: true, ...(nativeBinding && { nativeBinding }) };
  const database = new Database(join(directory, 'nightshift.db'), options);
  try {
    return look((sql) => database.prepare(sql).pluck().all());
  } finally {
    database.close();
  }
}

/** What the consoles have told the operator, as `posted|received TIME NAME`. @type {string[]} */
const acknowledged = [];
let startMs = 200;

async function runAndKill() {
  const flags = fraction() < ODDS_OF_TAPE ? 'S CTCDOWN' : 'S CTCUP';
  const inStart = fraction() < ODDS_OF_KILL_IN_START;
  const [moment, delayMs] = [fraction(), fraction() * MAX_DELAY_MS];
  const [program, ...args] = scriptCommand(`SY1> ${flags}\nSY1> $A A\n${WORK}`, data);
  const spawnedAtMs = performance.now();
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(child, 'close');
  const killAfter = (/** @type {number} */ ms) => setTimeout(() => child.kill('SIGKILL'), ms);
  // The database is opened in the last part of a start.
  if (inStart) killAfter(startMs * (0.6 + 0.4 * moment));
  const fatalLine = BANNER_LINES + Math.floor(moment * 2 * LINES_BETWEEN_KILLS);
  let lines = 0;
  for await (const line of createInterface(child.stdout)) {
    if (lines++ === 0) startMs = performance.now() - spawnedAtMs;
    if (lines === fatalLine) killAfter(delayMs);
    const [, time, code, name] = ACKNOWLEDGEMENT.exec(line) ?? [];
    if (name) acknowledged.push(`${code === '040I' ? 'received' : 'posted'} ${time} ${name}`);
  }
  assert.equal((await ended)[1], 'SIGKILL', 'the process ended before it was killed');
}

function checkDatabase() {
  inspect(data, (rows) => {
    assert.deepEqual(rows('PRAGMA integrity_check'), ['ok']);
    assert.deepEqual(rows('PRAGMA foreign_key_check'), []);
    const stored = new Set(
      rows(`SELECT 'posted ' || time(posted_at_us / 1000000, 'unixepoch') || ' ' || data_set FROM transmissions
        UNION ALL SELECT 'received ' || time(delivered_at_us / 1000000, 'unixepoch') || ' ' || data_set FROM transmissions`),
    );
    const lost = acknowledged.filter((one) => !stored.has(one));
    assert.deepEqual(lost, [], 'acknowledged, and not in the database');
    const unsafe = rows(`SELECT data_set FROM transmissions WHERE place NOT IN ('delivered', 'reel')
      AND data_set_id NOT IN (SELECT id FROM data_sets)`);
    assert.deepEqual(unsafe, [], 'scratched before it was safe');
  });
}

/** What has gone out, and what is left behind. @param {string} directory */
const outcomeIn = (directory) =>
  inspect(directory, (rows) => ({
    products: rows("SELECT data_set || ' ' || place FROM transmissions ORDER BY 1"),
    screens: rows("SELECT bin || ' ' || updates FROM kcrt_bins ORDER BY 1"),
    printed: rows(
      "SELECT seq FROM sqlite_sequence WHERE name IN ('bulletins', 'charts') ORDER BY name",
    ),
    dataSets: rows('SELECT name FROM data_sets ORDER BY 1'),
    unfinished: rows("SELECT name FROM jobs WHERE state <> 'ended' OR failed"),
  }));

async function check() {
  assert(
    Number.isInteger(kills) && kills > 0 && Number.isInteger(seed),
    'give KILLS and SEED as numbers',
  );
  await build();
  Object.assign(process.env, await sqliteEnvironment());
  run(scriptCommand(`${OPENING}wait 30m`, data));
  for (let kill = 1; kill <= kills; kill++) {
    await runAndKill();
    checkDatabase();
    if (kill % 20 === 0) console.log(`${kill} of ${kills} kills`);
  }
  // Whatever is due at the instant of the last kill happens before the schedule stops.
  run(scriptCommand('wait 1s', data));
  const [nowUs] = inspect(data, (rows) => rows("SELECT value FROM settings WHERE key = 'clock'"));
  run(scriptCommand(CLOSING, data));
  checkDatabase();

  const calm = join(folder, 'calm');
  run(scriptCommand(`${OPENING}wait ${nowUs / 1000}ms\n${CLOSING}`, calm));
  const outcome = outcomeIn(data);
  assert.deepEqual(outcome, outcomeIn(calm));
  const [held] = inspect(data, (rows) =>
    rows("SELECT count(*) FROM log WHERE text LIKE '%WAS EXECUTING%'"),
  );
  console.log(
    `ok: ${kills} kills in ${(nowUs / 3.6e9).toFixed(1)} hours, ${held} jobs interrupted, ` +
      `${acknowledged.length} acknowledgements kept, and ${outcome.products.length} products delivered as without kills`,
  );
}

try {
  await check();
} catch (error) {
  console.error(`check-kills: ${/** @type {Error} */ (error).message}`);
  process.exitCode = 1;
}
