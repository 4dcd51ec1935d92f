/** A shift, as far as it has gone, as an operator script for a new installation. */

import { formatCommand } from '../../installation';
import { type Command, formatTime, HOUR, MINUTE, SECOND } from '../../protocol';
import type { ShiftRun } from '../play/shift-run';

/** A script or a test. */
export interface Exported {
  text: string;
  /** The decks and images that it reads, by their names in `folder`. */
  files: Map<string, Uint8Array>;
}

export const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]/gu, ' ');

export function waitLine(lengthUs: number): string {
  const [hours, minutes] = [Math.floor(lengthUs / HOUR), Math.floor(lengthUs / MINUTE) % 60];
  const seconds = (lengthUs % MINUTE) / SECOND;
  const parts = [hours && `${hours}h`, minutes && `${minutes}m`, seconds && `${seconds}s`];
  return `wait ${parts.filter(Boolean).join(' ') || '0s'}`;
}

/** Adds a file to `files`, unless it is there already, and returns its name among them. */
export function keepFile(files: Exported['files'], file: string, content: Uint8Array): string {
  // The name came from a user. It must not choose a folder, or be one that Playwright runs as a test.
  const plain = file
    .replace(/^.*[\\/]/s, '')
    .replace(/[^\w.-]/g, '_')
    .replace(/\.[cm]?[jt]sx?$/i, '$&.txt')
    .slice(-60);
  const same = [...files].find(
    ([name, bytes]) => name.endsWith(plain) && Buffer.compare(bytes, content) === 0,
  );
  const name = same?.[0] ?? `${files.size + 1}-${plain}`;
  files.set(name, content);
  return name;
}

/** The file that a command carries, if any, and the field that holds its content. */
export function fileIn(
  command: Command,
): { file: string; field: string; bytes: Uint8Array } | null {
  if (!('file' in command)) return null;
  const { file } = command;
  if (command.type === 'submit') return { file, field: 'deck', bytes: Buffer.from(command.deck) };
  const found = Object.entries(command).find(([, value]) => value instanceof Uint8Array);
  return found ? { file, field: found[0], bytes: found[1] as Uint8Array } : null;
}

/** Moves the file that a command carries, if any, out into `files`. */
function lineFor(command: Command, folder: string, files: Exported['files']): string {
  const carried = fileIn(command);
  const moved = carried && { file: `${folder}/${keepFile(files, carried.file, carried.bytes)}` };
  return oneLine(formatCommand({ ...command, ...moved }));
}

/** `folder` is where the files are to be put, relative to the script. */
export function exportScript({ shift, seed, floor }: ShiftRun, folder: string): Exported {
  const files: Exported['files'] = new Map();
  const lines = [
    `# ${oneLine(shift.title)}, seed ${seed}: the set-up, the incidents and the operator's commands.`,
    '# Play it on a new installation, with: nightshift script FILE',
  ];
  let [atUs, ticks] = [0, 0];
  for (const deed of floor.deeds) {
    if ('remark' in deed) {
      lines.push(`# ${formatTime(deed.atUs)} ${oneLine(deed.remark)}`);
    } else if (!deed.effective) {
      lines.push(`# ${formatTime(deed.atUs)} Refused: ${oneLine(formatCommand(deed.command))}`);
    } else {
      // Even a wait of no length lets the events of that instant happen.
      if (deed.atUs > atUs || deed.ticks > ticks) lines.push(waitLine(deed.atUs - atUs));
      ({ atUs, ticks } = deed);
      lines.push(lineFor(deed.command, folder, files));
    }
  }
  lines.push(waitLine(floor.nowUs - atUs), '');
  return { text: lines.join('\n'), files };
}
