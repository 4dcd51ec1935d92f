/** docs/messages.md accounts for every number of IBM's that the program can print. */

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { IEY_NUMBERS } from '../fortran/diagnostics';
import { RENUMBERED } from '../os/operator/renumbered';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
/** OS/360's messages, the linkage editor's, later HASP's and DOS's. */
const MESSAGE =
  /(?<![A-Z])I[A-Z]{2}(?:\d{3}[ADEIW]|\d{4})\b|\bHASP\d{3}\b|\b\d[A-Z]\d\d[ADI] (?=[A-Z$])/g;
const ABEND = /(?<=')S[0-9A-F]{2}\d(?=')|(?<=')S\d[0-9A-F]{2}(?=')/g;
/** Tests may quote any number, and the list of old numbers prints none. */
const PRINTS_NOTHING = /\.test\.ts$|testing[/\\]|renumbered\.ts$/;

const read = (path: string): string => readFileSync(join(ROOT, path), 'utf8');

function numbersIn(text: string): string[] {
  return [MESSAGE, ABEND].flatMap((form) => text.match(form) ?? []).map((number) => number.trim());
}

const sources = ['core', 'main', 'renderer', 'library']
  .flatMap((top) =>
    readdirSync(join(ROOT, top), { recursive: true, encoding: 'utf8' }).map((path) =>
      join(top, path),
    ),
  )
  .filter((path) => /\.(tsx?|jcl|ops|yaml)$/.test(path) && !PRINTS_NOTHING.test(path))
  .map((path) => ({ path, text: read(path) }));

/** Each number in the source, with one file that has it. */
const printed = new Map(
  sources.flatMap(({ path, text }) => numbersIn(text).map((number) => [number, path] as const)),
);
for (const number of Object.values(IEY_NUMBERS)) {
  printed.set(`IEY${String(number).padStart(3, '0')}I`, 'core/fortran/diagnostics.ts');
}

/** The numbers in the first column of the page's tables. */
const listed = (read('docs/messages.md').match(/^\|[^|]+/gm) ?? []).flatMap(
  (cell) => cell.match(/(?<=`)\w*\d\w*(?=`)/g) ?? [],
);

test('each form of number is recognised, and a name is not', () => {
  const text =
    "`0IHC217I END`, IEW0132, $HASP100, '0S03I PROGRAM', Abend('S80A', 'SB37'), IEFBR14, 'SY1'";
  expect(numbersIn(text)).toEqual(['IHC217I', 'IEW0132', 'HASP100', '0S03I', 'S80A', 'SB37']);
});

test('every number in the source is on the page', () => {
  expect([...printed].filter(([number]) => !listed.includes(number))).toEqual([]);
});

test('every number on the page is in the source, and is listed once', () => {
  // The run-time library puts most of its numbers together as it goes.
  const literal = listed.filter((number) => !number.startsWith('IHC'));
  expect(literal.filter((number) => !printed.has(number))).toEqual([]);
  expect(listed).toEqual([...new Set(listed)]);
});

test('each old number leads to one that is printed', () => {
  const isPrinted = (now: string) => sources.some(({ text }) => text.includes(`${now} `));
  expect(RENUMBERED.filter(([, now]) => !isPrinted(now))).toEqual([]);
});
