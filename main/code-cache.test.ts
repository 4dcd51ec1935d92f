import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from './cli/testing/nightshift';
import { CodeCache } from './code-cache';

function app() {
  const root = scratchFolder();
  const [folder, path] = [join(root, 'code'), join(root, 'app.cjs')];
  const start = (source: string, cacheFolder = folder): unknown => {
    writeFileSync(path, source);
    const cache = new CodeCache(cacheFolder);
    const exports = { value: undefined };
    cache.compile(path)(exports, null, null, path, root);
    cache.save();
    return exports.value;
  };
  return { folder, path, start };
}

test('a change of source is obeyed, even one that keeps its length', () => {
  const { folder, start } = app();
  const sources = ['exports.value = 1', 'exports.value = 1', 'exports.value = 2'];
  expect(sources.map((source) => start(source))).toEqual([1, 1, 2]);
  expect(readdirSync(folder)).toHaveLength(2);
});

test('a damaged cache is replaced', () => {
  const { folder, start } = app();
  start('exports.value = "whole"');
  const kept = join(folder, readdirSync(folder)[0]!);
  const damaged = Buffer.from(readFileSync(kept, 'latin1').replace('whole', 'wrong'), 'latin1');
  for (const bytes of [damaged, Buffer.alloc(0)]) {
    writeFileSync(kept, bytes);
    expect(start('exports.value = "whole"')).toBe('whole');
    expect(readFileSync(kept, 'latin1')).toContain('whole');
  }
});

test('the app starts where no cache can be kept', () => {
  const { path, start } = app();
  expect(start('exports.value = 1', join(path, 'under a file'))).toBe(1);
});
