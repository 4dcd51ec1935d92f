/** What the two routines print when a transfer has failed. */

import { CCW_BYTES, formatCcw, hex, listProgram, nameCcw } from '../hardware/ccw';
import { ADDRESS_MASK, type Core } from '../hardware/core';
import { Iob } from '../supervisor/iob';
import type { Unit } from '../supervisor/unit';

const MAX_CCWS_DUMPED = 48;

export interface DumpedRequest {
  /** As the report's listing names it: `R1` for IOBR1 and ECBR1. */
  readonly label: string;
  readonly unit: Unit;
  readonly iob: number;
  readonly ecb: number;
}

function words(core: Core, address: number, count: number): string {
  return Array.from({ length: count }, (_, index) =>
    hex(core.integer(address + 4 * index), 8),
  ).join(' ');
}

function dumpRequest(core: Core, { label, unit, iob, ecb }: DumpedRequest): string[] {
  const program = core.integer(iob + Iob.program) & ADDRESS_MASK;
  if (program === 0) return [];
  const lastUsed = (core.integer(iob + Iob.csw) & ADDRESS_MASK) - CCW_BYTES;
  const sense = hex(core.integer(iob + Iob.flags) & 0xffff, 4);
  const seek = words(core, iob + Iob.seek, 2).replace(' ', '');
  return [
    '',
    `UNIT ${unit.drum.unit}  VOLUME ${unit.drum.volser}`,
    `  ECB${label.padEnd(3)} ${hex(ecb, 6)}  ${words(core, ecb, 1)}`,
    `  IOB${label.padEnd(3)} ${hex(iob, 6)}  ${words(core, iob, Iob.bytes / 4)}`,
    `         CSW ${words(core, iob + Iob.csw, 2)}  SENSE ${sense}  MBBCCHHR ${seek}`,
    ...listProgram(core, program, MAX_CCWS_DUMPED).map((ccw, index, ccws) => {
      const at = program + index * CCW_BYTES;
      const name = nameCcw(ccw, ccws[index - 1]).toUpperCase();
      const mark = at === lastUsed && !unit.has(iob) ? '  <-- LAST USED' : '';
      return `  CCW    ${hex(at, 6)}  ${formatCcw(ccw)}  ${name}${mark}`;
    }),
  ];
}

export function dumpLines(core: Core, heading: string[], requests: DumpedRequest[]): string[] {
  return [...heading, ...requests.flatMap((one) => dumpRequest(core, one)), '', 'END OF DUMP'];
}
