/** Installation time: whole microseconds since 00:00:00Z on Monday 13 September 1976. */

export const MS = 1000;
export const SECOND = 1000 * MS;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const FIRST_YEAR = 1976;
const FIRST_DAY_OF_YEAR = 257;
const MONTHS = 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' ');

const pad = (value: number, width: number): string => String(value).padStart(width, '0');
const isLeap = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
const daysIn = (year: number): number => (isLeap(year) ? 366 : 365);

function yearAndDay(atUs: number): { year: number; day: number } {
  let year = FIRST_YEAR;
  let day = FIRST_DAY_OF_YEAR + Math.floor(atUs / DAY);
  while (day > daysIn(year)) day -= daysIn(year++);
  return { year, day };
}

/** `14:05:09` */
export function formatTime(atUs: number): string {
  const seconds = Math.floor((atUs % DAY) / SECOND);
  return [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60]
    .map((part) => pad(part, 2))
    .join(':');
}

/** `13 SEP 1976` */
export function formatDate(atUs: number): string {
  const { year, day } = yearAndDay(atUs);
  const lengths = [31, isLeap(year) ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
  let month = 0;
  let dayOfMonth = day;
  while (dayOfMonth > lengths[month]!) dayOfMonth -= lengths[month++]!;
  return `${pad(dayOfMonth, 2)} ${MONTHS[month]} ${year}`;
}

/** `76257`: the year and day as labels and VTOCs record them. */
export function formatJulian(atUs: number): string {
  const { year, day } = yearAndDay(atUs);
  return pad(year % 100, 2) + pad(day, 3);
}
