/** What users stored with each release opens whole. `node scripts/store-release.mjs` adds a release. */

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { deserialize } from 'node:v8';
import { brotliDecompressSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { DATABASE_FILE } from '../../core/installation';
import { debriefOf, readRecord } from '../../core/shifts';
import { begin, finished } from '../../core/shifts/testing/play';
import { Centre } from '../../core/testing/centre';
import { debriefJson } from '../session/debrief-json';
import { Home } from '../session/home';
import { Shelf } from '../session/shelf';
import { unwatched } from '../session/work';

type Files = Map<string, Buffer>;

const unpacked = (name: string): Buffer =>
  brotliDecompressSync(readFileSync(join(import.meta.dirname, name)));

const RELEASES = readdirSync(import.meta.dirname)
  .filter((name) => /^[0-9a-f]{7}\.br$/.test(name))
  .map((name): [string, Files] => [name, deserialize(unpacked(name))]);
const BEFORE_MIGRATION_006: Files = new Map([[`data/${DATABASE_FILE}`, unpacked('0.1.0.db.br')]]);

/** `prepare` is given the data folder while it is closed. */
async function opened(files: Files, prepare?: (folder: string) => Promise<void>): Promise<Centre> {
  const centre = new Centre({ onDisk: true });
  centre.installation.close();
  for (const [name, bytes] of files) {
    if (!name.startsWith('data/')) continue;
    const path = join(centre.directory!, name.slice('data/'.length));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, bytes);
  }
  await prepare?.(centre.directory!);
  centre.restart();
  return centre;
}

const schemaOf = ({ installation }: Centre): string[] =>
  installation.parts.os.store
    .column<string>('SELECT sql FROM sqlite_schema WHERE sql IS NOT NULL ORDER BY name')
    .map((sql) => sql.replace(/--.*/g, '').replace(/\s+/g, ' '));

function expectWorkToGoOn(centre: Centre): void {
  expect(centre.transmissions.map(({ state }) => state)).toEqual([
    ...Array<string>(4).fill('delivered'),
    ...['on-tape', 'queued', 'queued'],
  ]);
  expect(centre.job('TRINITY').state).toBe('held');
  expect(centre.job('SOURCE').listing).toContain('COND CODE 0000');
  expect(centre.play('show nord RADIUS')).toContain('EBEAM = 15.0');
  expect(centre.installation.query('charts', {})[0]!.title).toContain('SURFACE');

  const log = centre.play(`auto on\nSY1> $A 'TRINITY'\nwait idle`);
  expect(log).toContain('3 RECORDS');
  expect(centre.transmissions.filter(({ state }) => state !== 'delivered')).toEqual([]);
  const undisturbed = new Centre().play('trinity MESH=4X4X4,STEPS=200\nwait idle');
  expect(log).toContain(/COMPLETE AT STEP 200, SHA-256 \w+/.exec(undisturbed)![0]);
  expect(log).not.toContain('TRINITY STARTS');
}

test('the released commit is among those stored', () => {
  expect(RELEASES.map(([name]) => name)).toContain('421398e.br');
});

describe.each([['before migration 006', BEFORE_MIGRATION_006], ...RELEASES] as [string, Files][])(
  'the database of %s',
  (_name, files) => {
    test('gets the tables of a new one, so no migration was edited', async () => {
      expect(schemaOf(await opened(files))).toEqual(schemaOf(new Centre()));
    });

    test('opens with all that it had, and its work goes on', async () => {
      expectWorkToGoOn(await opened(files));
    });
  },
);

describe.each(RELEASES)('what %s stored', (_name, files) => {
  test('its snapshot is restored after a reset', async () => {
    const centre = await opened(files, async (folder) => {
      const home = new Home(folder);
      await home.reset(unwatched);
      expect(await home.restore('Mid-shift', unwatched)).toMatchObject({ ok: true });
      home.installation.close();
    });
    expectWorkToGoOn(centre);
  });

  test('its load module and its object deck run', async () => {
    const centre = await opened(files);
    centre.submit(`//MODULE JOB
// EXEC PGM=CALENDAR
//STEPLIB DD DSN=NMC.GAMES.LOAD,DISP=SHR
//FT06F001 DD SYSOUT=A
//FT05F001 DD *
 &PRINT YEAR=1978 &END
/*
//DECK JOB
// EXEC FORTGLG
//LKED.SYSIN DD DSN=NMC.SUM.OBJ,DISP=SHR`);
    // 1 January 1978 was a Sunday.
    expect(centre.job('MODULE').listing).toMatch(/SU MO TU.*\n +1 {2}2 {2}3 {2}4 {2}5 {2}6 {2}7 /);
    expect(centre.job('DECK').listing).toContain('THE SUM IS  5050');
  });

  test('its roster has the scores, the debrief and the place that was left', async () => {
    const shelf = new Shelf((await opened(files)).directory!);
    const played = shelf.cards().filter(({ runs }) => runs.length > 0);
    expect(played).toMatchObject([
      { name: 'first-night', best: null, runs: [{ over: false }] },
      { title: 'Flags drill', best: { score: 100, passed: true }, runs: [{ over: true }] },
    ]);
    const [left, passed] = played.map(({ name, runs }) => {
      const { shift, seed, actions } = shelf.record(name, runs[0]!.number);
      return debriefOf(finished(begin(shift, { mode: 'replay', seed, actions })));
    });
    expect(left!.objectives[0]).toMatchObject({ state: 'met' });
    expect(passed).toMatchObject({ passed: true, score: 100 });
  });

  const records = [...files.keys()].filter((name) => /^records.*\.jsonl$/.test(name));
  test.each(records)('%s keeps its result', (name) => {
    const { shift, seed, actions } = readRecord(name, files.get(name)!);
    const run = finished(begin(shift, { mode: 'replay', seed, actions }));
    const resultOf = ({ passed, score, products, objectives }: ReturnType<typeof debriefJson>) => ({
      passed,
      score,
      products,
      objectives: objectives.map(({ title, state }) => [title, state]),
    });
    const stored = JSON.parse(files.get(name.replace(/l$/, ''))!.toString());
    expect(resultOf(debriefJson(run, debriefOf(run)))).toEqual(resultOf(stored));
  });
});
