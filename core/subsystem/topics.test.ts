/** A stale window is worse than a needless query, so the topics are tried against the answers themselves. */

import { afterEach, expect, test, vi } from 'vitest';
import { TERMINALS } from '../dataway/contract';
import type { Installation } from '../installation';
import type { QueryArguments, QueryName, Topic } from '../protocol';
import { Store } from '../store/store';
import { Centre, sampleDeck } from '../testing/centre';
import { Dice, upTo } from '../testing/simulator/dice';
import { simulate } from '../testing/simulator/simulate';
import { World } from '../testing/simulator/world';

type Question = { [N in QueryName]: [name: N, args: QueryArguments<N>] }[QueryName];

const PAGE = { firstRecord: 0, records: 20 };
const TOP = { line: 0, column: 0 };

/** What windows might ask now: every query that follows finer topics, about the things that exist. */
function questions({ parts: { os, link, drums, nord } }: Installation, dice: Dice): Question[] {
  const oneOf = <T>(things: readonly T[]): T[] =>
    things.length > 0 ? [dice.pick([...things])] : [];
  const column = <T>(sql: string): T[] => oneOf(os.store.column<T>(sql));
  const volume = dice.pick(os.packs.all()).volser;
  const terminal = dice.pick([...TERMINALS]);
  return [
    ...(['needs', 'settings', 'drives', 'reels', 'packs', 'link', 'drums', 'nord'] as const),
    ...(['dataway', 'plots', 'subtaskTables', 'slots', 'charts', 'routes', 'kcrtBins'] as const),
  ]
    .map((name): Question => [name, {}])
    .concat([
      ['log', { afterId: 0, limit: 3 }],
      ['terminalLog', { console: terminal, afterId: 0, limit: 3 }],
      ['jobs', { limit: 5 }],
      ['transmissions', { limit: 5 }],
      ['lineTrace', { afterId: 0, limit: 3 }],
      ['packIndex', { volume }],
      ['dataSets', { volume }],
      ['bulletins', { limit: 3 }],
      ...column<string>('SELECT circuit FROM bulletins').map((circuit): Question => [
        'roll',
        { circuit, untilUs: Number.MAX_SAFE_INTEGER },
      ]),
      ['terminalFace', { terminal, seen: [] }],
      ['terminalSignals', { terminal }],
      ['terminalWire', { terminal: 'T4002', fromByte: 0 }],
      ['nordPaper', { lines: 3 }],
      ['drumTimeline', { spanUs: 100_000 }],
      ['trinitySlice', { field: 'rho', axis: 'z', depth: 0 }],
      ...oneOf(drums.runs.all).map(({ name }): Question => ['trinityHistory', { name }]),
      ...oneOf(nord.disk.all()).map(({ name, type }): Question => [
        'nordFile',
        { name: `${name}:${type}`, lines: 3 },
      ]),
      ...oneOf(link.transmissions.newest(5)).map(({ id }): Question => [
        'journey',
        { transmission: id },
      ]),
      ...column<string>('SELECT bin FROM kcrt_bins').map((bin): Question => [
        'kcrtScreen',
        { bin },
      ]),
      ['chart', { id: 1 }],
      ...oneOf(os.jobs.newest(3)).flatMap(({ number }): Question[] => [
        ['listing', { jobNumber: number }],
        ['listingOutline', { jobNumber: number }],
      ]),
      ...column<number>('SELECT max(id) FROM spool_sections HAVING count(*) > 0').flatMap(
        (section): Question[] => [
          ['listingLayout', { section, from: TOP, find: '' }],
          ['listingForms', { section, from: TOP, count: 1 }],
          ['listingLines', { section, fromLine: 0 }],
        ],
      ),
      ...column<string>('SELECT volser FROM reels WHERE unit IS NOT NULL').flatMap(
        (volser): Question[] => [
          ['reelFiles', { volser }],
          ['reelContent', { volser, file: 1, ...PAGE }],
        ],
      ),
      ...oneOf(os.dataSets.onVolume(volume)).map(({ name }): Question => [
        'dataSetContent',
        { volume, name, ...PAGE },
      ]),
    ]);
}

/** The time, and how far an idle drum has turned, move on without being news. */
const comparable = (answer: unknown): string =>
  JSON.stringify(answer, (key, value: unknown) => (key === 'nowUs' || key === 'turn' ? 0 : value));

/** Holds answers as a window does, and notes which of them change, with or without a topic. */
class Onlooker {
  readonly changed = new Set<QueryName>();
  readonly missed = new Set<QueryName>();
  readonly refreshed = new Set<QueryName>();
  private readonly dice = new Dice(1);
  /** A night may open a second installation, to compare a result with. */
  private readonly held = new WeakMap<Installation, [Question, string][]>();

  look(installation: Installation): void {
    const follows = installation.query('queryTopics', {});
    const published = new Set<Topic>(installation.takeTopics());
    const answer = ([name, args]: Question) => comparable(installation.query(name, args));
    for (const [question, before] of this.held.get(installation) ?? []) {
      const [name] = question;
      const isRefreshed = follows[name]!.some((topic) => published.has(topic));
      if (isRefreshed) this.refreshed.add(name);
      // Once a change has been seen, an answer that is asked for again has nothing more to prove.
      if (isRefreshed && this.changed.has(name)) continue;
      if (answer(question) === before) continue;
      this.changed.add(name);
      if (!isRefreshed) this.missed.add(name);
    }
    const asked = questions(installation, this.dice);
    this.held.set(
      installation,
      asked.map((one) => [one, answer(one)]),
    );
  }

  /** Looks after about one event or script line in `odds`. */
  watchNights(seeds: number[], odds: number): void {
    const { play } = World.prototype;
    const look = ({ installation }: World) => this.dice.chance(1 / odds) && this.look(installation);
    vi.spyOn(World.prototype, 'play').mockImplementation(function (this: World, ...lines) {
      if (this.script.length === 0) this.watchers.push({ inspect: () => look(this) });
      play.apply(this, lines);
    });
    for (const seed of seeds) {
      expect(simulate(seed, process.env.NIGHTSHIFT_SQLITE_BINDING).failure).toBeNull();
    }
  }
}

afterEach(() => void vi.restoreAllMocks());

/** Set TOPIC_NIGHTS for a longer search. */
const NIGHTS = Number(process.env.TOPIC_NIGHTS ?? 5);

/** What the simulator never does, or seldom. Each line is followed by a few looks. */
const TOUR = `switch SYS2 SY1
SY1> S MON2
SYS2> START CTC
auto on
submit kcrt-first-product.jcl
codepage 500
submit kcrt-first-product.jcl
SYS2> SLOT 21,F200
SYS2> ROUTE 04002,A
SYS2> ADD UP TALLY,TALL,TALLY
submit fax-surface-map.jcl
submit tran-checkout-3-production.jcl
submit tran-checkout-3-production.jcl
listen T4002 4002
T4002> $#CONSOLE
submit PLOT
submit drums-small.jcl
NORD> COPY-FILE L-P,SAMPLE-VALUES
NORD> DELETE-FILE SAMPLE-VALUES:SYMB`;

const PLOT_DECK = `//PLOT JOB
// EXEC FORTGCLG
//FORT.SYSIN DD *
      CALL GPSEND (1)
      CALL GPLOT (4., 4., 4)
      CALL GPSEND (2)
      END`;

function tour(onlooker: Onlooker): void {
  const centre = new Centre();
  centre.files.set('PLOT', PLOT_DECK);
  for (const line of TOUR.split('\n')) {
    if (line.endsWith('.jcl')) centre.files.set(line.slice(7), sampleDeck(line.slice(7)));
    for (const next of [line, 'wait 2s', 'wait 5s', 'wait idle']) {
      onlooker.look(centre.installation);
      centre.play(next);
    }
  }
  onlooker.look(centre.installation);
}

test('whenever an answer changes, one of its topics is published', { timeout: 240_000 }, () => {
  const onlooker = new Onlooker();
  onlooker.watchNights(
    upTo(NIGHTS).map((night) => night + 1),
    25,
  );
  tour(onlooker);
  expect([...onlooker.missed]).toEqual([]);

  const follows = Object.entries(new Centre().installation.query('queryTopics', {}));
  const untried = follows
    .filter(([, topics]) => topics.length > 0 && !topics.includes('installation'))
    .filter(([name]) => !onlooker.changed.has(name as QueryName));
  expect(untried.map(([name]) => name)).toEqual([]);
});

test('a topic that leaves out a table is caught', () => {
  const { writesTo } = Store.prototype;
  vi.spyOn(Store.prototype, 'writesTo').mockImplementation(function (this: Store, ...tables) {
    return writesTo.apply(
      this,
      tables.filter((table) => table !== 'line_trace'),
    );
  });
  const onlooker = new Onlooker();
  onlooker.watchNights([1], 20);
  expect([...onlooker.missed]).toEqual(['lineTrace']);
});

test('production does not refresh the NORD, the drums or an idle terminal', () => {
  const centre = new Centre();
  const onlooker = new Onlooker();
  centre.play('switch SYS2 SY1\nSY1> S MON2\nSYS2> START CTC\nauto on\nSY1> S PROD');
  centre.installation.takeTopics();
  for (let looks = 0; looks < 24; looks++) {
    onlooker.look(centre.installation);
    centre.play('wait 5m');
  }
  expect([...onlooker.changed]).toEqual(expect.arrayContaining(['log', 'kcrtBins', 'packs']));
  const idle = /^(nord|drum|trinity|terminal|dataway|plots|subtaskTables)/;
  expect([...onlooker.refreshed].filter((name) => idle.test(name))).toEqual([]);
});
