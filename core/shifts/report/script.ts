/** A shift, as far as it has gone, as an operator script for a new installation. */

import { formatCommand } from '../../installation';
import { type Command, formatTime, HOUR, MINUTE, SECOND } from '../../protocol';
import type { ShiftRun } from '../play/shift-run';

export interface ExportedScript {
  text: string;
  /** The decks and images that it reads, by their names in `folder`. */
  files: Map<string, Uint8Array>;
}

const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]/gu, ' ');

function waitLine(lengthUs: number): string {
  const [hours, minutes] = [Math.floor(lengthUs / HOUR), Math.floor(lengthUs / MINUTE) % 60];
  const seconds = (lengthUs % MINUTE) / SECOND;
  const parts = [hours && `${hours}h`, minutes && `${minutes}m`, seconds && `${seconds}s`];
  return `wait ${parts.filter(Boolean).join(' ') || '0s'}`;
}

/** Moves the file that a command carries, if any, out into `files`. */
function lineFor(command: Command, folder: string, files: ExportedScript['files']): string {
  if (!('file' in command)) return oneLine(formatCommand(command));
  const content =
    command.type === 'submit'
      ? Buffer.from(command.deck)
      : Object.values(command).find((value): value is Uint8Array => value instanceof Uint8Array);
  if (!content) return oneLine(formatCommand(command));
  // The name came from a user, and must not be able to choose a folder.
  const plain = String(command.file)
    .replace(/^.*[\\/]/s, '')
    .replace(/[^\w.-]/g, '_')
    .slice(-60);
  const same = [...files].find(
    ([name, bytes]) => name.endsWith(plain) && Buffer.compare(bytes, content) === 0,
  );
  const name = same?.[0] ?? `${files.size + 1}-${plain}`;
  files.set(name, content);
  return oneLine(formatCommand({ ...command, file: `${folder}/${name}` }));
}

/** `folder` is where the files are to be put, relative to the script. */
export function exportScript({ shift, seed, floor }: ShiftRun, folder: string): ExportedScript {
  const files: ExportedScript['files'] = new Map();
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
