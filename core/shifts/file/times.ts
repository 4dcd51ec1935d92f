/** Times of day and lengths of time, as a shift writes them. */

import { DAY, HOUR, MINUTE, SECOND } from '../../protocol';
import { parseLine } from '../../script/parse';
import type { Field } from './field';

/** The seed picks a moment from it. */
export type Span = [fromUs: number, toUs: number];

export const A_DURATION = 'a length of time such as 90s, 5m or 1h 30m';

/** As the script line `wait` takes it, up to a day. */
export function durationUs(text: string): number | null {
  if (!/^\d/.test(text)) return null;
  try {
    const line = parseLine(`wait ${text}`);
    return line?.do === 'wait' && line.durationUs <= DAY ? line.durationUs : null;
  } catch {
    return null;
  }
}

/** The first moment, at or after `fromUs`, at which the clock shows this time. */
export function timeOfDayUs(text: string, fromUs: number): number | null {
  const [, hours, minutes, seconds = 0] =
    /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?Z?$/i.exec(text) ?? [];
  if (hours === undefined) return null;
  const ofDayUs = Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND;
  return ofDayUs + Math.ceil((fromUs - ofDayUs) / DAY) * DAY;
}

/** One value, or `A to B`. */
export function readSpan(field: Field, expected: string, one: (text: string) => number | null) {
  return field.as(`${expected}, or two with "to" between them`, (text): Span | null => {
    const ends = text.split(/ to /i).map((end) => one(end.trim()));
    const [from = null, to = from] = ends;
    return ends.length <= 2 && from !== null && to !== null && from <= to ? [from, to] : null;
  });
}

/** `25 minutes`, `1 hour 5 minutes`, `40 seconds`. */
export function inWords(lengthUs: number): string {
  const count = (amount: number, unit: string): string[] =>
    amount === 0 ? [] : [`${amount} ${unit}${amount === 1 ? '' : 's'}`];
  const seconds = Math.round(lengthUs / SECOND);
  if (seconds < 120) return count(seconds, 'second')[0] ?? 'no time';
  const minutes = Math.round(seconds / 60);
  return [...count(Math.floor(minutes / 60), 'hour'), ...count(minutes % 60, 'minute')].join(' ');
}
