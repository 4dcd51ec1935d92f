/** The input/output block and the event control block, as they lie in a program's storage. */

import type { ChannelEnding } from '../hardware/ccw';
import { ADDRESS_MASK, type Core } from '../hardware/core';

/** The offsets of its fields. */
export const Iob = {
  /** Two bytes of flags, then two of sense. */
  flags: 0,
  /** The completion code, then the ECB's address. */
  ecb: 4,
  csw: 8,
  program: 16,
  errorCount: 28,
  /** MBBCCHHR */
  seek: 32,
  /** The CCHHR within that, which a search compares. */
  recordId: 35,
  bytes: 40,
} as const;

/** The first byte of an ECB. */
export const Completion = {
  waiting: 0x80,
  normal: 0x7f,
  permanentError: 0x41,
  outsideExtent: 0x42,
} as const;

const COMMAND_CHAINING = 0x40;
const EXCEPTIONAL_END = 0x04;

export const completionOf = (core: Core, ecb: number): number => core.integer(ecb) >>> 24;

/** Makes an IOB ready for EXCP, with its ECB clear. Its seek address is left to the caller. */
export function prepareIob(core: Core, iob: number, ecb: number, program: number): void {
  core.setInteger(ecb, 0);
  core.setInteger(iob + Iob.flags, COMMAND_CHAINING << 24);
  core.setInteger(iob + Iob.ecb, (Completion.normal << 24) | ecb);
  core.setInteger(iob + Iob.program, program);
}

/** Stores an MBBCCHHR. M and BB are zero on a drum. */
export function putAddress(core: Core, at: number, cchh: number, record: number): void {
  core.setInteger(at, cchh >>> 24);
  core.setInteger(at + 4, (cchh << 8) | record);
}

export function recordEnding(
  core: Core,
  iob: number,
  code: number,
  { ccwAddress, status, residualCount, sense }: ChannelEnding,
  errors: number,
): void {
  const flags = COMMAND_CHAINING | (code === Completion.normal ? 0 : EXCEPTIONAL_END);
  core.setInteger(iob + Iob.flags, (flags << 24) | sense);
  core.setInteger(iob + Iob.ecb, (code << 24) | (core.integer(iob + Iob.ecb) & ADDRESS_MASK));
  core.setInteger(iob + Iob.csw, ccwAddress);
  core.setInteger(iob + Iob.csw + 4, (status << 16) | residualCount);
  core.setInteger(iob + Iob.errorCount, errors);
}
