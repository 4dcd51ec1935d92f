const SERIAL_LENGTH = 6;

/** An image that waits for its serial. `label` is the one in its volume label. */
export interface ChosenImage {
  file: string;
  label?: string | undefined;
}

/** What is left of typed text as a volume serial. */
export function asSerial(text: string): string {
  return text
    .toUpperCase()
    .replace(/[^A-Z0-9@#$]/g, '')
    .slice(0, SERIAL_LENGTH);
}

/** A serial that the library lacks: from the volume label if there is one, else the file's name. */
export function suggestSerial({ file, label = '' }: ChosenImage, taken: readonly string[]): string {
  const name = file.replace(/(\.(aws|het|tap|tpc|tar))?\.[^.]*$/i, '');
  const stem = asSerial(label) || asSerial(name) || 'TAPE01';
  let serial = stem;
  for (let copy = 2; taken.includes(serial); copy++) {
    serial = stem.slice(0, SERIAL_LENGTH - String(copy).length) + copy;
  }
  return serial;
}
