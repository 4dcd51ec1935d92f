import type { Drives } from './drives';
import type { TapeDrive } from './tape-drive';

const SEVEN_TRACK = /^(TAPE7|7TRK|7TRACK|2400-[12]|3400-2)$/;
/** Later systems' cartridges and the addresses that Hercules set-ups give to tapes count too. */
const NINE_TRACK =
  /^(.*TAPE.*|9TRK|9TRACK|CART|SYSSQ9|(24[012]\d|34[0289]\d|3590)(-\d)?|[45][789]\d)$/;
/** Printers and punches, by type and by their usual addresses. */
const UNIT_RECORD_OUTPUT = /^(1403|1443|3203|3211|PRINTER|2540-2|3525|SYSCP|PUNCH|00[DEF])$/;
const DISK = /^(SYSDA|SYSSQ|SYSALLDA|DISK|3330(-1)?|33[0-9A-F])$/;

/** The drives that a UNIT name stands for, or null if it is not a tape's. */
export function driveGroup(drives: Drives, unit: string): TapeDrive[] | null {
  const ours = drives.all.filter(({ servesJobs }) => servesJobs);
  const named = ours.filter((drive) => drive.unit === unit);
  if (named.length > 0) return named;
  if (unit === 'NMCTP7') return ours.filter(({ model }) => model.place === 'long-line');
  const tracks = SEVEN_TRACK.test(unit) ? 7 : NINE_TRACK.test(unit) ? 9 : null;
  if (tracks === null) return null;
  return ours.filter(({ model }) => model.place === 'downstairs' && model.tracks === tracks);
}

export const isDiskUnit = (unit: string): boolean => DISK.test(unit);

export const isUnitRecordOutput = (unit: string): boolean => UNIT_RECORD_OUTPUT.test(unit);
