/** A number for a message: 32,760. Intl would do it too, but takes milliseconds to load. */
export function withCommas(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}
