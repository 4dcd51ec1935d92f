import { repairRemedy } from '../../os/operator/faults';
import type { Need } from '../../protocol';
import { NORD, NORD_PRINTER, NORD_TAPE_UNIT, type NordView } from '../contract';
import { NordError } from '../error';
import type { Nord } from '../nord';
import { type DiskFile, fullName, pagesOf } from '../sintran/disk';
import { findInput, PRINTER } from '../sintran/lookup';
import { readable } from '../sintran/output';
import type { Sintran } from '../sintran/sintran';
import { exportFile } from './host-files';
import { nordRemedy } from './remedy-kinds';

export function nordView({ disk, printer, tape, tty }: Nord, session: Sintran): NordView {
  const { printing, jammed, lastLine } = printer;
  return {
    up: session.up,
    running: session.running,
    question: tty.question,
    drive: tape.drive.view(null, tape.online),
    labelled: tape.labelled,
    printer: { printing, jammed, lastLine },
    files: disk.all().map((file) => {
      const { format, records, bytes, writtenAtUs, revision } = file;
      const space = { pages: pagesOf(file), continuous: file.reservedPages > 0 };
      return { name: fullName(file), format, records, bytes, ...space, writtenAtUs, revision };
    }),
    freePages: disk.freePages,
  };
}

/** What a host can look at: a file, or the printer's paper. */
function subject({ disk }: Nord, name: string): DiskFile | typeof PRINTER | null {
  try {
    const found = findInput(disk, name.replaceAll('"', ''), 'SYMB');
    return typeof found !== 'string' || found === PRINTER ? found : null;
  } catch (error) {
    if (error instanceof NordError) return null;
    throw error;
  }
}

export function shownLines(nord: Nord, name: string, most = Infinity): string[] | null {
  const found = subject(nord, name);
  if (!found) return null;
  const lines = [];
  for (const line of found === PRINTER ? nord.printer.paper() : readable(nord.disk, found)) {
    if (lines.length === most) break;
    lines.push(line);
  }
  return lines;
}

export function savedBytes(nord: Nord, name: string): Uint8Array | null {
  const found = subject(nord, name);
  if (found !== PRINTER) return found && exportFile(nord.disk, found);
  return Buffer.from(nord.printer.paper().join('\n').concat('\n'), 'latin1');
}

const PRESS_ONLINE = nordRemedy('nord-online', [{ type: 'nord-online', on: true }]);
const PRESS_BREAK = nordRemedy('nord-break', [{ type: 'nord-break' }]);

export function nordNeeds({ printer, tape }: Nord, { running }: Sintran): Need[] {
  const { drive, refusal } = tape;
  const { reel } = drive;
  const needs: Omit<Need, 'console'>[] = [];
  if (tape.stalled) {
    needs.push({
      id: 'nord-tape',
      level: 'urgent',
      title: "The NORD's tape unit has stopped in mid-tape",
      detail: `${running} goes on from where it was when M-T-1 is ready.`,
      remedies: [drive.failed ? repairRemedy(NORD_TAPE_UNIT) : PRESS_ONLINE, PRESS_BREAK],
    });
  } else if (reel && !tape.online) {
    needs.push({
      id: 'nord-online',
      level: 'advice',
      title: "The NORD's tape unit is offline",
      detail: `No program can use reel ${reel.volser} until ONLINE is pressed.`,
      remedies: [PRESS_ONLINE],
    });
  } else if (reel && !reel.ring && refusal === reel.volser && !drive.open) {
    const { volser } = reel;
    needs.push({
      id: 'nord-ring',
      level: 'advice',
      title: `Reel ${volser} has no write ring`,
      detail: 'With the ring in, the NORD can write over whatever is on it.',
      remedies: [
        nordRemedy('nord-ring', [{ type: 'mount', volser, unit: NORD_TAPE_UNIT, ring: true }]),
        nordRemedy('nord-unload', [{ type: 'unload', unit: NORD_TAPE_UNIT }]),
      ],
    });
  }
  if (printer.stalled) {
    needs.push({
      id: 'nord-printer',
      level: 'urgent',
      title: "The NORD's printer has jammed",
      detail: `${running} goes on from where it was when L-P is repaired.`,
      remedies: [repairRemedy(NORD_PRINTER), PRESS_BREAK],
    });
  }
  return needs.map((need) => ({ ...need, console: NORD }));
}
