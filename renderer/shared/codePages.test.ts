import { expect, test } from 'vitest';
import { decodeText } from '../../core/media/ebcdic';
import { CODE_PAGES } from '../../core/protocol';
import { ebcdicOf } from './codePages';

test.each(CODE_PAGES)('the windows and the installation agree on code page %s', (page) => {
  for (let byte = 0x40; byte < 0xff; byte++) {
    expect(ebcdicOf(decodeText(Uint8Array.of(byte), page), page)).toBe(byte);
  }
  expect(ebcdicOf('€', page)).toBeNull();
});
