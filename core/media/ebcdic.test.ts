import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { CODE_PAGES } from '../protocol/systems';
import { decodeText, encodeText, printableText } from './ebcdic';
import { hex, installed } from './testing/tapes';

const EVERY_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => byte);

describe('code pages', () => {
  it.each([
    ['037', '4f 5f 4a ba bb 5a b0'],
    ['500', 'bb ba b0 4a 5a 4f 5f'],
    ['1047', '4f b0 4a ad bd 5a 5f'],
  ] as const)('%s has its own places for the characters that move', (page, bytes) => {
    expect(encodeText('|¬¢[]!^', page)).toEqual(hex(bytes));
    expect(encodeText('//Az 09', page)).toEqual(hex('61 61 c1 a9 40 f0 f9'));
  });

  it.each(CODE_PAGES)('%s gives every byte back', (page) => {
    expect(encodeText(decodeText(EVERY_BYTE, page), page)).toEqual(EVERY_BYTE);
  });

  it.skipIf(!installed('iconv') || process.platform !== 'linux').each(CODE_PAGES)(
    '%s agrees with iconv',
    (page) => {
      const text = execFileSync('iconv', ['-f', `IBM${page}`, '-t', 'UTF-8'], {
        input: EVERY_BYTE,
      });
      expect(decodeText(EVERY_BYTE, page)).toBe(text.toString());
    },
  );

  it('stands in for what cannot be encoded or printed', () => {
    expect(decodeText(encodeText('5€'))).toBe('5?');
    expect(printableText(hex('00 c1 25 27 ff 40 4a'))).toBe('.A... ¢');
  });
});
