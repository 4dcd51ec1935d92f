/** The manual's command lines run as they stand, and it names every option. */

import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { encodeText } from '../../core/media/ebcdic';
import { block, imageOf, labelledReel, MARK } from '../../core/media/testing/tapes';
import { build, nightshift, scratchFolder } from './testing/nightshift';

const DOCS = join(import.meta.dirname, '../../docs');
const page = (name: string): string => readFileSync(join(DOCS, name), 'utf8');
const MANUAL = readdirSync(DOCS)
  .filter((name) => name.endsWith('.md'))
  .map(page)
  .join('\n');
const examples = (text: string): string[] =>
  [...text.matchAll(/^```\w*\n([^]*?)^```/gm)].map((match) => match[1]!);

const card = (text: string) => block(encodeText(text.padEnd(80)));

/** The files that the examples speak of. */
const FILES = {
  'hello.jcl': examples(page('jcl.md'))[0]!,
  'roots.f': examples(page('fortran.md'))[0]!,
  'crash.yaml': examples(page('writing-shifts.md'))[0]!,
  'source.het': imageOf('het', labelledReel({ name: 'SOURCE', records: ['//A JOB'] })),
  'unlabelled.tap': imageOf('tap', [...['1', '2', '3'].flatMap((n) => [card(n), MARK]), MARK]),
  // A vector from (64, 64) to (512, 64).
  FILE: '\x1d"`"@"`0@',
};

interface Expected {
  status?: number;
  prints?: unknown;
  /** A file, and its length in bytes. */
  writes?: [string, unknown];
}

const has = (text: string): unknown => expect.stringContaining(text);
const EXPECTED: Record<string, Expected> = {
  'run hello.jcl': { prints: expect.stringMatching(/^HELLO FROM THE MACHINE ROOM/m) },
  'fortran roots.f': { prints: examples(page('fortran.md'))[1]!.replace(/^\$.*\n/, '') },
  'shift play crash.yaml --solution': { prints: has('The monitor crashes') },
  'shift play crash.yaml --idle': { status: 1, prints: has('Load the monitor again') },
  'tape get source.het 1 --text --strip': { prints: '//A JOB\n' },
  'tape get unlabelled.tap 3 --text --recfm FB --lrecl 80': { prints: `${'3'.padEnd(80)}\n` },
  'tek FILE --svg OUT': { writes: ['OUT', expect.any(Number)] },
  'tek FILE --vectors': { prints: '64 64 512 64\n' },
  // Eight variables of four bytes at each point of the mesh.
  'trinity --mesh 60x80x48 --steps 100 --in vortex --out final.f32 --json': {
    prints: has('"transferMsPerPlane"'),
    writes: ['final.f32', 60 * 80 * 48 * 8 * 4],
  },
};

beforeAll(build);

test('every command line that the manual shows is run here', () => {
  const shown = [
    ...examples(MANUAL).flatMap((text) => [...text.matchAll(/^(?:\$ )?nightshift (.*)/gm)]),
    ...MANUAL.matchAll(/`nightshift ([^`]*\.\w+[^`]*)`/g),
  ].map((match) => match[1]!.replace(/ +[#>[].*/, ''));
  expect(shown.sort()).toEqual(Object.keys(EXPECTED).sort());
});

test.for(Object.entries(EXPECTED))('nightshift %s', ([line, { status = 0, prints, writes }]) => {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(cwd, name), content);
  expect(nightshift(line.split(' '), { cwd })).toMatchObject({
    status,
    stdout: prints ?? expect.any(String),
  });
  if (writes) expect(statSync(join(cwd, writes[0])).size).toEqual(writes[1]);
});

test("the manual's status has the fields of a real one", () => {
  const fieldsOf = (json: string) => new Set(json.match(/"\w+":/g));
  const cwd = scratchFolder();
  const keep = '//KEEP JOB\n// EXEC PGM=IEFBR14\n//A DD DSN=A.B,DISP=(NEW,CATLG),UNIT=3330\n';
  writeFileSync(join(cwd, 'keep.jcl'), keep);
  writeFileSync(join(cwd, 'send.jcl'), examples(page('link-programming.md'))[0]!);
  expect(nightshift(['run', 'keep.jcl', 'send.jcl', '--data', 'data'], { cwd }).status).toBe(0);
  expect(fieldsOf(nightshift(['status', '--data', 'data', '--json'], { cwd }).stdout)).toEqual(
    fieldsOf(examples(page('command-line.md')).find((text) => text.startsWith('{'))!),
  );
});

/** The options of a command and of all below it, from their --help. */
function optionsOf(command: string[]): string[] {
  const [own, below = ''] = nightshift([...command, '--help']).stdout.split('\nCommands:\n');
  const subcommands = [...below.split('\n\n')[0]!.matchAll(/^ {2}(?!help)(\w+)/gm)];
  return [
    ...[...own!.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm)].map((match) => match[1]!),
    ...subcommands.flatMap((match) => optionsOf([...command, match[1]!])),
  ];
}

test('the manual names every option that --help does', () => {
  const options = new Set(optionsOf([]));
  expect([...options]).toEqual(expect.arrayContaining(['--data', '--recfm', '--solution']));
  const named = new Set(MANUAL.match(/--[a-z][\w-]*/g));
  expect([...options].filter((option) => !named.has(option))).toEqual([]);
});
