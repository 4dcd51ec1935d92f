import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { z } from 'zod';
import { TERMINALS } from '../dataway/contract';
import { commandSchema, formatCommand } from '../installation';
import { SUBSYSTEMS } from '../installation/subsystems';
import { type Command, type QueryName, SYSTEMS, typed, ScriptError } from '../protocol';
import { parseLine } from '../script/parse';
import { Centre, LINK_UP, sampleDeck } from './centre';
import { accepted, mangled, runAWhile, samples, survives, TIMEOUT } from './fuzz';

const DECKS = ['kcrt-first-product', 'tape-round-trip', 'utilities-library', 'nord-source-1-out'];

/** An installation with something of every kind in it. */
function busyCentre(): Centre {
  const centre = new Centre();
  const decks = [...DECKS, 'tran-checkout-3-production', 'fax-surface-map', 'dataway-1-calculator'];
  centre.play(`${LINK_UP}\nauto on\n${decks.map((name) => `submit ${name}.jcl`).join('\n')}
    SYS2> SEND RAW1\ntrinity MESH=4X4X4,STEPS=4\nwait idle
    TTY1> $#CONSOLE\nTTY1> GUEST\ntrinity MESH=4X4X4,STEPS=400`);
  return centre;
}

function consoleLines({ installation }: Centre): Command[] {
  return ['SY1', 'M91', 'SYS2'].flatMap((console) =>
    installation.query('consoleHelp', { console }).map(({ example }) => typed(console, example)),
  );
}

function namesIn(centre: Centre): (field: string) => string[] {
  const { installation } = centre;
  const { devices, drives } = installation.query('room', {});
  const dataSets = [...centre.dataSets, 'SYS1.PROCLIB', 'SYS1.LINKLIB'];
  const decks = DECKS.map((name) => sampleDeck(`${name}.jcl`));
  const names: Record<string, string[]> = {
    console: [...SYSTEMS, ...TERMINALS, 'NORD', 'ROOM'],
    text: [
      ...consoleLines(centre).map((line) => formatCommand(line).replace(/^\w+> /, '')),
      '$RUN',
      'CALC',
      'LI-FI',
    ],
    deck: decks,
    device: devices.map(({ name }) => name),
    mode: devices.flatMap(({ modes }) => modes.map(({ name }) => name)),
    unit: [...drives.map(({ unit }) => unit), 'M-T-1'],
    volser: installation.query('reels', {}).map(({ volser }) => volser),
    volume: ['SYSRES', 'NWS200', 'NWS201', 'NWS209', 'WORK01'],
    name: [...dataSets, 'TRINITY', 'SAMPLE-VALUES', '"NEW"'],
    member: ['FORTGCLG', 'RADIUS'],
    bin: installation.query('kcrtBins', {}).map(({ bin }) => bin),
    circuit: ['A', 'C', 'CHECK'],
    parameters: ['MESH=4X4X4,STEPS=2,DT=0.1'],
  };
  return (field) => names[field] ?? ['A', 'a file.txt'];
}

test('no command and no query that its schema accepts breaks the installation', TIMEOUT, () => {
  const centre = busyCentre();
  const { installation } = centre;
  const names = namesIn(centre);
  const queries = fc.oneof(
    ...Object.entries(centre.installation.querySchemas).map(([name, schema]) =>
      fc.tuple(fc.constant(name as QueryName), accepted(schema as z.ZodType, names)),
    ),
  );
  const steps = fc.tuple(accepted(commandSchema, names), queries, queries, fc.nat(20));
  const carriedOut = new Set<string>();
  for (const [command, first, second, events] of samples(steps, 600)) {
    survives(centre, command, () => {
      const outcome = installation.execute(command);
      if (outcome.ok) carriedOut.add(command.type);
      runAWhile(centre, events);
      return outcome;
    });
    // A window gets its answer by structured cloning, which not every value survives.
    for (const [name, args] of [first, second])
      survives(centre, [name, args], () =>
        structuredClone(installation.query(name, args as never)),
      );
  }
  expect(carriedOut.size).toBeGreaterThan(Object.keys(SUBSYSTEMS.commands).length * 0.7);
});

test('a mangled console command is carried out, or refused with a reason', TIMEOUT, () => {
  const centre = busyCentre();
  const lines = mangled(consoleLines(centre).map(formatCommand), 2).map((line) =>
    line.split(/> (.*)/s),
  );
  const outcomes = new Set<boolean>();
  for (const [console, text = ''] of samples(lines, 1500)) {
    survives(centre, [console, text], () => {
      const { ok, message } = centre.installation.execute(typed(console!, text));
      expect(ok || message !== '').toBe(true);
      outcomes.add(ok);
      runAWhile(centre, 3);
    });
  }
  expect(outcomes.size).toBe(2);
});

test(
  'a mangled script line is refused in one line, or means what its journal entry says',
  TIMEOUT,
  () => {
    const written = samples(
      accepted(commandSchema, () => ['SY1', 'T00001', 'my deck.jcl']),
      200,
    );
    const others = [
      'wait 1h 30min',
      'wait for IEF233A',
      'show kcrt A',
      'save fax 1 to a.png',
      'export T1 to a.aws',
    ];
    let understood = 0;
    for (const source of samples(mangled([...written.map(formatCommand), ...others]), 10_000)) {
      let line;
      try {
        line = parseLine(source);
      } catch (error) {
        expect(error, source).toBeInstanceOf(ScriptError);
        expect((error as Error).message, source).toMatch(/^\P{Cc}{1,500}$/u);
      }
      if (line) understood++;
      if (line?.do === 'wait') expect(Number.isSafeInteger(line.durationUs), source).toBe(true);
      if (line?.do === 'command')
        expect(parseLine(formatCommand(line.command)), source).toEqual(line);
    }
    expect(understood).toBeGreaterThan(1000);
  },
);

test.each(['import ', 'wait 1', 'mount ', 'nord import ', 'play ', 'save a '])(
  'a script line of a megabyte is refused before "%s" can search it',
  (start) =>
    expect(() => parseLine(`${start}a${' '.repeat(2 ** 20)}b`)).toThrow(/at most 8192 characters/),
);
