import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Centre, sampleDeck } from '../../testing/centre';
import { linesToRun, TERMINALS } from '../contract';
import { User } from '../testing/user';

const DECKS = {
  TTY1: 'dataway-1-calculator.jcl',
  TTY2: 'dataway-3-movie.jcl',
  T4002: 'dataway-2-graph.jcl',
  GT40: 'dataway-4-sketchpad.jcl',
};
const BREAKABLE = [...TERMINALS, 'PDP9L', 'SY1', 'SY2', 'SY3', 'M91'];
const RUNS = 3;

const terminal = fc.constantFrom(...TERMINALS);
const keys = fc.constantFrom(
  '?',
  '\r',
  '$#CONSOLE\rME\r',
  '$RUN\r\r',
  '$RUN 2\r',
  'E\r',
  'SIN 1\r',
  'Q',
  '$C 3\r',
);
const job = fc.integer({ min: 1, max: 6 });

const line = fc.oneof(
  {
    weight: 5,
    arbitrary: fc.tuple(terminal, keys).map(([at, text]) => `keys ${at} ${JSON.stringify(text)}`),
  },
  {
    weight: 5,
    arbitrary: fc.constantFrom('1ms', '40ms', '1s', '3s').map((time) => `wait ${time}`),
  },
  { weight: 2, arbitrary: fc.constantFrom(...BREAKABLE).map((device) => `repair ${device}`) },
  fc.constantFrom(...BREAKABLE).map((device) => `fail ${device}`),
  terminal.chain((at) =>
    fc.constantFrom(`fail ${at} hang`, `SY3> $E ${at}`, `page ${at}`, `SY3> $DM ${at},HI`),
  ),
  job.chain((number) =>
    fc.constantFrom(`SY3> $C J${number}`, `SY3> $A J${number}`, `SY3> $P J${number}`),
  ),
  fc.constantFrom('play a.tek on T4002', 'play a.tek on GT40', 'switches 14', 'pen GT40 9 9'),
);

it('whatever users and operators do, every terminal can be put back to work', () => {
  let mostHolders = 0;
  fc.assert(
    fc.property(fc.array(line, { minLength: 60, maxLength: 80 }), (lines) => {
      const centre = new Centre();
      const { installation } = centre;
      centre.files.set('a.tek', '\x1d"`"@"`0@\x1b\x0c\x1d"`"@0`"@');
      for (const name of TERMINALS) {
        const [number] = installation.execute({
          type: 'submit',
          file: 'a',
          deck: sampleDeck(DECKS[name]),
        }).jobs!;
        for (const command of linesToRun({ name, user: null }, String(number)))
          installation.execute(command);
      }
      centre.play(`submit ${DECKS.TTY1}\nwait 20s`);
      for (const text of lines) {
        try {
          centre.play(text);
        } catch (error) {
          expect(String(error)).toMatch(/out of order|Finish with it first/);
        }
        const { terminals } = installation.query('dataway', {});
        const holders = terminals.flatMap(({ job: holder }) => holder?.number ?? []);
        mostHolders = Math.max(mostHolders, holders.length);
        expect(new Set(holders).size).toBe(holders.length);
        for (const holder of holders)
          expect(installation.parts.os.initiators.runOf(holder)).toBeDefined();
        installation.query('needs', {});
      }

      centre.play(BREAKABLE.map((device) => `repair ${device}`).join('\n'));
      centre.play(
        `SY1> $C J1-9\nwait idle\n${TERMINALS.map((name) => `SY1> $E ${name}`).join('\n')}`,
      );
      for (const name of TERMINALS) {
        expect(new User(centre, name).signOn().say('?').face.terminal).toMatchObject({
          user: 'USR',
          canRun: true,
          receiving: false,
        });
      }
      const abends = installation.query('jobs', { limit: 10 }).map(({ abend }) => abend ?? 'S222');
      expect(abends.filter((abend) => abend !== 'S222')).toEqual([]);
    }),
    { seed: 425, numRuns: RUNS, endOnFailure: true },
  );
  expect(mostHolders).toBeGreaterThan(1);
}, 120_000);
