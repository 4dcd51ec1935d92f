/** The lines that TRINITY prints. */

import { MS, SECOND } from '../../protocol';
import type { TrinityHistoryEntry, TrinityTiming } from '../contract';
import type { Layout } from './mesh';
import { parameterFields, type Parameters } from './parameters';
import { cpuUsOf } from './sweep';

const COLUMN = 14;

/** `1.234567E+05` */
const exponential = (value: number, digits = 6): string =>
  value
    .toExponential(digits)
    .replace(/e([+-])(\d)$/, 'e$10$2')
    .toUpperCase();

const row = (step: string, cells: string[]): string =>
  step.padStart(7) + cells.map((cell) => cell.padStart(COLUMN)).join('');

export const HISTORY_HEADING = row('STEP', [
  'TIME',
  'MASS',
  'KINETIC',
  'MAGNETIC',
  'THERMAL',
  'TOTAL ENERGY',
  'MAX DIV B',
]);

export function historyLine(entry: TrinityHistoryEntry): string {
  const { step, time, mass, kinetic, magnetic, thermal, divB } = entry;
  const sums = [mass, kinetic, magnetic, thermal, kinetic + magnetic + thermal];
  return row(String(step), [
    time.toFixed(3),
    ...sums.map((sum) => exponential(sum)),
    exponential(divB, 1),
  ]);
}

export function openingLines(parameters: Parameters, layout: Layout): string[] {
  const fields = parameterFields(parameters);
  const { records, recordBytes, tracks } = layout;
  return [
    fields.slice(0, 6).join(),
    fields.slice(6).join(),
    `HALF A PLANE IS ${records} X ${recordBytes} BYTES. THE MESH TAKES ${tracks} TRACKS OF EACH DRUM.`,
  ];
}

export function timingLines(timing: TrinityTiming): string[] {
  const line = (title: string, ours: string, reported: string): string =>
    title.padEnd(46) + ours.padStart(12) + reported.padStart(22);
  const seconds = (us: number): string => `${(us / SECOND).toFixed(2)} SEC`;
  const transferMs = (timing.readUs + timing.writeUs) / MS;
  return [
    '',
    line('TIME FOR A STEP', 'THIS RUN', 'CLM-R118, 60X80X48'),
    line('CPU, CALCULATION AT MESH POINTS', seconds(timing.pointsUs), '13.60 SEC'),
    line('CPU, PERIPHERAL CALCULATIONS', seconds(timing.peripheralUs), '1.00 SEC'),
    line('CPU, DRUM TRANSFERS', seconds(timing.excpUs), '2.40 SEC'),
    line('CPU, TOTAL', seconds(cpuUsOf(timing)), '17.00 SEC'),
    line('WAITING FOR THE DRUMS', seconds(timing.waitUs), 'NONE'),
    line('TO WRITE ONE PLANE AND READ ONE', `${transferMs.toFixed(1)} MS`, 'UP TO 175.0 MS'),
  ];
}
