import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeText, encodeText } from './ebcdic';
import { fromFrames, toFrames, type Trtch } from './seven-track';
import { hex, SEEDED } from './testing/tapes';

const through = (bytes: Uint8Array, trtch: Trtch) => fromFrames(toFrames(bytes, trtch), trtch);
const throughText = (text: string, trtch: Trtch) => decodeText(through(encodeText(text), trtch));
const EVERY_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => byte);

describe('the translator', () => {
  it('writes the BCD tape code', () => {
    expect([...toFrames(encodeText('109 /SZ-JR&AI.$'), 'ET')]).toEqual([
      0o01, 0o12, 0o11, 0o20, 0o21, 0o22, 0o31, 0o40, 0o41, 0o51, 0o60, 0o61, 0o71, 0o73, 0o53,
    ]);
  });

  it('keeps all that TRAN and KCRT use', () => {
    const text = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 =$*./\\'<@>%";
    expect(throughText(text, 'ET')).toBe(text);
  });

  it('keeps 63 characters with even parity, as Office Note 130 says, and 64 with odd', () => {
    const kept = (trtch: Trtch) =>
      through(EVERY_BYTE, trtch).filter((byte, i) => byte === i).length;
    expect([kept('ET'), kept('T')]).toEqual([63, 64]);
    expect(throughText('Rain 12:00', 'ET')).toBe('RAIN 12 00');
    expect(toFrames(EVERY_BYTE, 'ET')).not.toContain(0);
  });

  it('when off, keeps the low six bits', () => {
    expect(through(hex('c1 40 ff'), null)).toEqual(hex('01 00 3f'));
    expect(through(hex('c1 40 ff'), 'E')).toEqual(hex('01 10 3f'));
  });
});

describe('the data converter', () => {
  it('makes four frames of three bytes, and fills the last with zeros', () => {
    expect([...toFrames(hex('053977 ff'), 'C')]).toEqual([0o01, 0o23, 0o45, 0o67, 0o77, 0o60]);
  });

  it('loses nothing at any length', () => {
    const property = fc.property(fc.uint8Array({ maxLength: 40, size: 'max' }), (bytes) => {
      expect(through(bytes, 'C')).toEqual(bytes);
    });
    fc.assert(property, SEEDED);
  });
});
