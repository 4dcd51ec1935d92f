/** Programs that mean the same on any machine, so that gfortran can confirm what they should print. */

import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { wordsFrom } from './programs';

export type Example = readonly [title: string, source: string, prints: string];

const OPTIONS = ['-std=legacy', '-w', '-fdollar-ok', '-fno-automatic'];
export const hasGfortran = spawnSync('gfortran', ['--version']).status === 0;

function wordsFromGfortran(source: string): string {
  const cwd = mkdtempSync(join(tmpdir(), 'nightshift-'));
  try {
    writeFileSync(join(cwd, 'example.f'), `${source}\n`);
    execFileSync('gfortran', [...OPTIONS, 'example.f', '-o', 'example'], { cwd });
    return String(execFileSync(join(cwd, 'example'), { cwd }))
      .trim()
      .replace(/\s+/g, ' ');
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export function testExamples(examples: readonly Example[]): void {
  test.each(examples)('%s', (_, source, prints) => {
    expect(wordsFrom(source)).toBe(prints);
  });
}

export function testPortableExamples(examples: readonly Example[]): void {
  testExamples(examples);
  describe.skipIf(!hasGfortran)('under gfortran', () => {
    test.each(examples)('%s', (_, source, prints) => {
      expect(wordsFromGfortran(source)).toBe(prints);
    });
  });
}
