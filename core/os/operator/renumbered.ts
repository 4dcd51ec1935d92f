/**
 * Console messages that an earlier release printed under an IBM number which has another meaning, or none
 * that could be found. A script or a shift file may still wait for one by its old number.
 */
export const RENUMBERED: [released: string, now: string][] = [
  ['IGF002W', 'NSH001A'],
  ['0I20I', 'NSH002I'],
  ['1S01D', 'NSH003I'],
  ['IEE136I QUEUES', 'NSH004I QUEUES'],
  ['IEF415I', 'NSH005I'],
  ['IEF388I', 'NSH010I'],
  ['IEF451I', 'NSH301I'],
  ['0S03I', 'NSH601I'],
  ['0P11I', 'NSH602I'],
  ['IEE342I', 'TRN016E'],
];

/** Gives the text that someone waits for, in capitals, with the numbers that are printed today. */
export function withPresentNumbers(wanted: string): string {
  return RENUMBERED.reduce((text, [released, now]) => text.replaceAll(released, now), wanted);
}
