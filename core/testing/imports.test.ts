/** No file may import itself by way of others, even for a type alone. */

import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

const ROOT = join(import.meta.dirname, '../..');
const ENDINGS = ['.ts', '.tsx', '/index.ts'];

/** For each file, the files that it imports. */
type Imports = Map<string, string[]>;

function readImports(folders: string[]): Imports {
  const files = new Set(
    folders
      .flatMap((folder) =>
        readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' }).map((name) =>
          posix.join(folder, name.replaceAll('\\', '/')),
        ),
      )
      .filter((file) => /\.tsx?$/.test(file)),
  );
  const importsOf = (file: string): string[] =>
    ts
      .preProcessFile(readFileSync(join(ROOT, file), 'utf8'))
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .flatMap(({ fileName }) => {
        const path = posix.join(posix.dirname(file), fileName);
        return ENDINGS.map((ending) => path + ending).find((one) => files.has(one)) ?? [];
      });
  return new Map([...files].map((file) => [file, importsOf(file)]));
}

/** Gives at least one circle for each group of files that import one another. */
function circlesIn(imports: Imports): string[] {
  const circles: string[] = [];
  const searched = new Set<string>();
  function search(file: string, path: string[]): void {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' > '));
    if (searched.has(file)) return;
    searched.add(file);
    for (const next of imports.get(file) ?? []) search(next, [...path, file]);
  }
  for (const file of imports.keys()) search(file, []);
  return circles;
}

test('a circle is found, and two ways to one file are not a circle', () => {
  const diamond = { a: ['b', 'c'], b: ['d'], c: ['d'] };
  expect(circlesIn(new Map(Object.entries(diamond)))).toEqual([]);
  expect(circlesIn(new Map(Object.entries({ ...diamond, d: ['b'] })))).toEqual(['b > d > b']);
});

test('there is no import circle', () => {
  const imports = readImports(['core', 'main', 'renderer']);
  // One import of a type and one of a folder show that imports are being read.
  expect(imports.get('core/os/program.ts')).toEqual(
    expect.arrayContaining(['core/sim/task.ts', 'core/protocol/index.ts']),
  );
  expect(circlesIn(imports)).toEqual([]);
});
