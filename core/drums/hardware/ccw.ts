/** Channel command words (Table III), and the status with which a channel program ends. */

import { Abend } from '../../os/abend';
import { ADDRESS_MASK, type Core } from './core';

export const CCW_BYTES = 8;
/** CCHHR */
export const RECORD_ID_BYTES = 5;

export const Op = {
  noOperation: 0x03,
  writeData: 0x05,
  readData: 0x06,
  seek: 0x07,
  transferInChannel: 0x08,
  writeCountKeyData: 0x1d,
  searchIdEqual: 0x31,
} as const;
/** Added to a read or a search: at the index point, go on to the next track. */
export const MULTI_TRACK = 0x80;

export const Flag = {
  chainData: 0x80,
  chainCommand: 0x40,
  suppressLength: 0x20,
  skip: 0x10,
  interrupt: 0x08,
} as const;
/** Bits 37 to 39 of a CCW. */
export const FLAGS_THAT_MUST_BE_ZERO = 0x07;

/** Bits 32 to 47 of the channel status word: the unit's byte, then the channel's. */
export const Status = {
  modifier: 0x4000,
  channelEnd: 0x0800,
  deviceEnd: 0x0400,
  unitCheck: 0x0200,
  interrupt: 0x0080,
  incorrectLength: 0x0040,
  programCheck: 0x0020,
  protectionCheck: 0x0010,
  channelControlCheck: 0x0004,
} as const;

/** The 2820's first two sense bytes, which say why there was a unit check. */
export const Sense = {
  commandReject: 0x8000,
  interventionRequired: 0x4000,
  dataCheck: 0x0800,
  trackOverrun: 0x0040,
  endOfCylinder: 0x0020,
  invalidSequence: 0x0010,
  noRecordFound: 0x0008,
  fileProtected: 0x0004,
} as const;

export interface Ccw {
  readonly command: number;
  readonly address: number;
  readonly flags: number;
  readonly count: number;
}

export interface ChannelEnding {
  /** Just past the last CCW that was used. */
  readonly ccwAddress: number;
  readonly status: number;
  readonly residualCount: number;
  readonly sense: number;
  readonly track: number;
}

export function readCcw(core: Core, at: number): Ccw {
  const first = core.integer(at);
  const second = core.integer(at + 4);
  return {
    command: first >>> 24,
    address: first & ADDRESS_MASK,
    flags: second >>> 24,
    count: second & 0xffff,
  };
}

/** As the assembler's CCW statement. Returns the address after it. */
export function putCcw(
  core: Core,
  at: number,
  command: number,
  address: number,
  flags: number,
  count: number,
): number {
  core.setInteger(at, (command << 24) | (address & ADDRESS_MASK));
  core.setInteger(at + 4, (flags << 24) | count);
  return at + CCW_BYTES;
}

/** A search, and the TIC that repeats it until its status modifier skips the TIC. */
export function putSearch(core: Core, at: number, idAddress: number, multiTrack = false): number {
  const command = Op.searchIdEqual | (multiTrack ? MULTI_TRACK : 0);
  const next = putCcw(core, at, command, idAddress, Flag.chainCommand, RECORD_ID_BYTES);
  return putCcw(core, next, Op.transferInChannel, at, 0, 0);
}

/** Only the low four bits of a TIC's command code count. */
export const isTic = (command: number): boolean => (command & 0x0f) === Op.transferInChannel;

/** The program that starts at `address`, as far as its chaining goes in a straight line. */
export function listProgram(core: Core, address: number, limit: number): Ccw[] {
  const ccws: Ccw[] = [];
  try {
    for (let more = true; more && ccws.length < limit;) {
      const ccw = readCcw(core, address + CCW_BYTES * ccws.length);
      more = isTic(ccw.command) || (ccw.flags & (Flag.chainCommand | Flag.chainData)) !== 0;
      ccws.push(ccw);
    }
  } catch (error) {
    // A program can overwrite its own control blocks, and then they lead out of its storage.
    if (!(error instanceof Abend)) throw error;
  }
  return ccws;
}

const NAMES: Record<number, string> = {
  [Op.noOperation]: 'No Operation',
  [Op.writeData]: 'Write Data',
  [Op.readData]: 'Read Data',
  [Op.seek]: 'Seek',
  [Op.writeCountKeyData]: 'Write Count, Key, Data',
  [Op.searchIdEqual]: 'Search ID Equal',
};

/** Names a CCW's command. If `previous` chains data, the channel ignores this CCW's command code. */
export function nameCcw({ command }: Ccw, previous?: Ccw): string {
  if (isTic(command)) return 'TIC';
  if (previous && previous.flags & Flag.chainData) return 'Chained data';
  const name = NAMES[command & ~MULTI_TRACK] ?? 'Invalid';
  return command & MULTI_TRACK ? `${name}, MT` : name;
}

export const hex = (value: number, digits: number): string =>
  (value >>> 0).toString(16).toUpperCase().padStart(digits, '0');

/** `86 012340 40 00 4B00` */
export function formatCcw({ command, address, flags, count }: Ccw): string {
  return `${hex(command, 2)} ${hex(address, 6)} ${hex(flags, 2)} 00 ${hex(count, 4)}`;
}
