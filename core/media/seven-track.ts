/**
 * What the control unit of a seven-track 2400 does between the channel's eight-bit bytes and the
 * tape's frames. A frame here is its six data bits, B A 8 4 2 1, without the parity bit.
 */
import { BLANK } from './ebcdic';

/** C: data converter; E: even parity; T: translator; null: odd parity and neither feature. */
export type Trtch = 'C' | 'E' | 'T' | 'ET' | null;

export const TRTCH_VALUES = ['C', 'E', 'T', 'ET'] as const;

const FRAME_BITS = 6;
const FRAME_MASK = 0o77;
/** With even parity a frame of no bits would be bare tape, so the A bit alone stands in for it. */
const SUBSTITUTE_BLANK = 0o20;

/** Blank, colon, slash, minus and ampersand, which the rule below does not give. */
const IRREGULAR_FRAMES: Record<number, number> = {
  0o00: BLANK,
  0o20: 0x7a,
  0o21: 0x61,
  0o40: 0x60,
  0o60: 0x50,
};

/** The EBCDIC for a BCD frame: the digit bits stay, and the zone bits are inverted. */
function translateFrame(frame: number): number {
  const zone = (frame & 0x30) ^ 0x30;
  const digit = frame & 0x0f;
  if (frame in IRREGULAR_FRAMES) return IRREGULAR_FRAMES[frame]!;
  if (digit === 10) return 0xc0 | zone; // BCD writes zero as ten
  return (digit >= 1 && digit <= 9 ? 0xc0 : 0x40) | zone | digit;
}

const BCD_TO_EBCDIC = Uint8Array.from({ length: 64 }, (_, frame) => translateFrame(frame));

/** A byte that BCD lacks goes by its low six bits, which turns small letters into capitals. */
const EBCDIC_TO_BCD = Uint8Array.from({ length: 256 }, (_, byte) => {
  const frame = BCD_TO_EBCDIC.indexOf(byte | 0x40);
  return frame >= 0 ? frame : (byte & FRAME_MASK) ^ 0x30;
});

/** Cuts a stream of bits into `count` groups of another width, with zeros after its end. */
function regroup(groups: Uint8Array, fromBits: number, toBits: number, count: number): Uint8Array {
  const result = new Uint8Array(count);
  let held = 0;
  let heldBits = 0;
  for (let i = 0, next = 0; i < count; i++) {
    for (; heldBits < toBits; heldBits += fromBits) {
      held = (held << fromBits) | ((groups[next++] ?? 0) & ((1 << fromBits) - 1));
    }
    heldBits -= toBits;
    result[i] = held >> heldBits;
    held &= (1 << heldBits) - 1;
  }
  return result;
}

/** The frames that writing a block puts on the tape. */
export function toFrames(bytes: Uint8Array, trtch: Trtch): Uint8Array {
  if (trtch === 'C') return regroup(bytes, 8, FRAME_BITS, Math.ceil((bytes.length * 4) / 3));
  const translated = trtch === 'T' || trtch === 'ET';
  const noBits = trtch === 'E' || trtch === 'ET' ? SUBSTITUTE_BLANK : 0;
  return new Uint8Array(bytes).map(
    (byte) => (translated ? EBCDIC_TO_BCD[byte]! : byte & FRAME_MASK) || noBits,
  );
}

/** The bytes that reading a block gives the channel. A parity bit in a frame is ignored. */
export function fromFrames(frames: Uint8Array, trtch: Trtch): Uint8Array {
  if (trtch === 'C') return regroup(frames, FRAME_BITS, 8, Math.floor((frames.length * 3) / 4));
  const data = new Uint8Array(frames).map((frame) => frame & FRAME_MASK);
  if (trtch !== 'T' && trtch !== 'ET') return data;
  return data.map((frame) =>
    trtch === 'ET' && frame === SUBSTITUTE_BLANK ? BLANK : BCD_TO_EBCDIC[frame]!,
  );
}
