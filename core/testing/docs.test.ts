/** The manual is true: its examples run, and what it points to is there. */

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { runDecks } from '../script/run-decks';
import { Centre, sampleDeck } from './centre';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const DOCS = readdirSync(join(ROOT, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

const read = (path: string): string => readFileSync(join(ROOT, path), 'utf8');
const prose = (path: string): string => read(path).replace(/^```[^]*?^```/gm, '');
const all = (text: string, pattern: RegExp): string[] =>
  [...text.matchAll(pattern)].map((match) => match[1]!);
const examples = (path: string, language = /\w*/): string[] =>
  [...read(path).matchAll(/^```(\w*)\n([^]*?)^```/gm)]
    .filter((match) => language.test(match[1]!))
    .map((match) => match[2]!);
const anchors = (path: string): string[] =>
  all(prose(path), /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test("the README's table lists every page", () => {
  expect(all(read('README.md'), /^\| \[.+?\]\((docs\/.+?)\)/gm).sort()).toEqual(DOCS.sort());
});

describe.each(['README.md', ...DOCS])('%s', (page) => {
  test('its links and the paths that it names lead somewhere', () => {
    const broken = all(prose(page), /\]\((?!https?:)(.+?)\)/g).filter((link) => {
      const [file, anchor] = link.split('#');
      const path = file ? join(dirname(page), file) : page;
      return !existsSync(join(ROOT, path)) || (anchor && !anchors(path).includes(anchor));
    });
    const missing = all(
      prose(page),
      /`((?:core|main|renderer|library|scripts|e2e|migrations)\/[a-z\d./-]*)`/g,
    ).filter((path) => !existsSync(join(ROOT, path)));
    expect([...broken, ...missing]).toEqual([]);
  });

  test.for(examples(page, /^ops$/))('script %$ plays to its end', (script) => {
    const centre = new Centre();
    for (const deck of all(script, /^submit library\/decks\/(.*)/gm))
      centre.files.set(`library/decks/${deck}`, sampleDeck(deck));
    centre.play(script);
    expect(centre.installation.query('status', {}).jobs.filter(({ jclError }) => jclError)).toEqual(
      [],
    );
  });

  const jobs = examples(page).filter((text) => /^\/\/\w+ +JOB (?!.*CLASS=I)/.test(text));
  test.for(jobs)('job %$ ends well', (deck) => {
    const { installation, io } = new Centre();
    expect(runDecks(installation, [{ file: page, bytes: Buffer.from(deck) }], io)).toEqual([]);
    expect(
      installation.query('status', {}).transmissions.filter(({ state }) => state !== 'delivered'),
    ).toEqual([]);
  });

  test.for(examples(page).filter((text) => text.startsWith('// EXEC')))(
    'step %$ is good JCL',
    (step) => {
      expect(new Centre().installation.query('checkDeck', { text: `//STEP JOB\n${step}` })).toEqual(
        [],
      );
    },
  );
});

test("the language manual's program prints what the manual shows", () => {
  const [source, printed] = examples('docs/fortran.md');
  const centre = new Centre();
  centre.submit(`//ROOTS JOB\n// EXEC FORTGCLG\n//FORT.SYSIN DD *\n${source}`);
  expect(centre.job().listing).toContain(printed!.replace(/^\$.*\n/, '').trimEnd());
});

test("the Dataway manual's program greets its user", () => {
  const [deck] = examples('docs/dataway-programming.md', /^jcl$/);
  const typed = ['$#CONSOLE', 'ABC', '$RUN', 'HELLO', '', '$RUN', '', 'NIGHT OWL'];
  const paper = new Centre().submit(
    deck!,
    `${typed.map((line) => `TTY1> ${line}\n`).join('')}wait idle\nshow terminal TTY1`,
  );
  expect(paper).toContain('GOOD EVENING, NIGHT OWL');
});
