/** Section 3.5: free-form input, as CALL SCAN (MODE, UNIT, IC, VALUES, COUNT). */

import type { Call } from '../../fortran/api';
import { decodeText, encodeText } from '../../media/ebcdic';
import { parseDecimal, writeDecimal } from '../../media/hex-float';
import { Abend } from '../../os/abend';
import type { Task } from '../../sim/task';
import { CODE, MAX_READ_BYTES } from '../codes';
import { linkedMember } from './modules';
import { type Package, perProgram, type Routine } from './package';
import { integerArgument } from './text-routines';

const MODE = { integer: 1, real: 2, double: 3, word: 4 } as const;
const TERMINAL_UNITS = { echoed: -1, secret: -2 } as const;
const CARD_COLUMNS = 72;
const CARD_FORMAT = encodeText(`(${CARD_COLUMNS}A1)`);
/** The pointer that asks for a new line. */
const NEW_LINE = CARD_COLUMNS + 1;
const RETURNS_AT_END = 3;
const ITEM = /[^ ,=()]+/g;
const WRONG_CALL = 'U0425';

/** SCAN's alternate returns. */
const EXIT = { endOfFile: 1, lineEnded: 2, wrongItem: 3 } as const;

const stateOf = perProgram(() => ({ line: '', pointer: 0, exitsAtEnd: false, keepsToLine: false }));

/** Gives the item's bytes, or says what is wrong with it. */
function convert(item: string, mode: number, sizeBytes: number): Uint8Array | string {
  if (mode === MODE.word) return encodeText(item.slice(0, sizeBytes).padEnd(sizeBytes));
  const bytes = Buffer.alloc(sizeBytes);
  if (mode === MODE.integer) {
    if (!/^[+-]?\d+\.?0*$/.test(item)) return 'NOT AN INTEGER';
    const value = Number(item);
    const limit = 2 ** (8 * sizeBytes - 1);
    if (value < -limit || value >= limit) return 'TOO LARGE';
    bytes.writeIntBE(value, 0, sizeBytes);
    return bytes;
  }
  const decimal = parseDecimal(item.replace(/(?<=[\d.])(?=[+-]\d+$)/, 'E'));
  if (!decimal) return 'NOT A NUMBER';
  return writeDecimal(bytes, 0, sizeBytes as 4 | 8, decimal) === 'overflow' ? 'TOO LARGE' : bytes;
}

function itemBytes(mode: number, type: string): number {
  if (mode === MODE.integer) return type === 'I2' ? 2 : 4;
  return mode === MODE.double || type === 'R8' ? 8 : 4;
}

/** Null at the end of the file. */
function* readCard(dw: Package, unit: number): Task<string | null> {
  const { io, storage } = dw.instance;
  const editing = { kind: 'format', text: CARD_FORMAT } as const;
  const isRead =
    (yield* io.begin({ direction: 'read', unit, editing, hasEnd: true })) === 'ok' &&
    (yield* io.transfer('L1', dw.scratch, CARD_COLUMNS)) === 'ok' &&
    (yield* io.end()) === 'ok';
  return isRead ? storage.text(dw.scratch, CARD_COLUMNS) : null;
}

function* readLine(dw: Package, call: Call, unit: number): Task<string | null> {
  if (unit > 0) return yield* readCard(dw, unit);
  for (let returns = 0; returns < RETURNS_AT_END; returns++) {
    const line = yield* dw.readLine(call, unit === TERMINAL_UNITS.echoed);
    if (line?.length !== 0 || stateOf(dw).keepsToLine) return line && decodeText(line);
  }
  return null;
}

function* tellUser(dw: Package, call: Call, unit: number, text: string): Task {
  const atTerminal = dw.isOpen && (unit < 0 || unit === dw.units.input);
  if (atTerminal) yield* dw.perform(call, CODE.writeLine, dw.toAscii(encodeText(text)));
  else yield* dw.report(call, text);
}

/** SCAN reads on with no prompt, so the terminal's window says what it is waiting for. */
function explainRead({ terminal, step }: Package, mode: number, count: number): void {
  const item = mode === MODE.word ? 'word' : mode === MODE.integer ? 'whole number' : 'number';
  if (terminal)
    terminal.transcript.note = `${step.jobName} still wants ${count > 1 ? `${count} ${item}s` : `a ${item}`}.`;
}

function callProblem(dw: Package, mode: number, unit: number): string | null {
  if (mode < MODE.integer || mode > MODE.word || unit === 0 || unit < TERMINAL_UNITS.secret) {
    return 'a mode is from 1 to 4, and a unit is -1, -2 or positive';
  }
  if (unit > 0 || linkedMember(dw.instance, 'RDSCAN$') !== 'RDSCAN') return null;
  return 'the standard RDSCAN was included, which has no negative units: INCLUDE DWRDSCAN instead';
}

function* scan(dw: Package, call: Call): Task<number> {
  const [mode, unit, pointer] = [0, 1, 2].map((index) => integerArgument(call, index)) as [
    number,
    number,
    number,
  ];
  const values = call.arg(3);
  const count = call.args[4] ? integerArgument(call, 4) : 1;
  const problem = callProblem(dw, mode, unit);
  if (problem) {
    const place = `line ${call.source.line} of ${call.source.unit}`;
    throw new Abend(WRONG_CALL, `SCAN at ${place} has mode ${mode} and unit ${unit}; ${problem}`);
  }
  const state = stateOf(dw);
  const sizeBytes = itemBytes(mode, values.type);
  // A pointer past column 72 asks for a new line, unless SCAN left it there in a long typed line.
  const goesOn = pointer >= 1 && (pointer < NEW_LINE || pointer === state.pointer);
  let at = goesOn ? pointer - 1 : MAX_READ_BYTES;

  let isBegun = false;
  let mayRead = !goesOn || !state.keepsToLine;

  for (let stored = 0; stored < count;) {
    ITEM.lastIndex = at;
    const item = ITEM.exec(state.line)?.[0];
    at = ITEM.lastIndex;
    if (item === undefined) {
      if (!mayRead) return EXIT.lineEnded;
      mayRead = !state.keepsToLine;
      if (unit < 0 && (goesOn || isBegun)) explainRead(dw, mode, count - stored);
      isBegun = true;
      const line = yield* readLine(dw, call, unit);
      state.line = line ?? '';
      if (line !== null) continue;
      call.arg(2).integer = 0;
      if (state.exitsAtEnd) return EXIT.endOfFile;
      yield* tellUser(dw, call, unit, 'END OF FILE');
      call.stop(0);
    }
    const [, times = '1', text = item] = (mode !== MODE.word && /^(\d+)\*(.+)$/.exec(item)) || [];
    const bytes = convert(text, mode, sizeBytes);
    if (typeof bytes === 'string') {
      const fate = state.keepsToLine ? '' : ', AND IS PASSED OVER';
      yield* tellUser(dw, call, unit, `SCAN: ${item} IS ${bytes}${fate}`);
      if (state.keepsToLine) return EXIT.wrongItem;
      continue;
    }
    for (const end = Math.min(count, stored + Number(times)); stored < end; stored++) {
      dw.instance.storage.write(values.address + stored * sizeBytes, bytes);
    }
  }
  // Column 73 is a separator here, and as a pointer it would ask for a new line.
  state.pointer = at + 1 === NEW_LINE ? NEW_LINE + 1 : at + 1;
  call.arg(2).integer = state.pointer;
  return 0;
}

export const SCAN_ROUTINES: Record<string, Routine> = {
  SCAN: scan,
  OPSCAN(dw, call) {
    const state = stateOf(dw);
    state.exitsAtEnd = !call.args[0] || integerArgument(call, 0) !== 0;
    state.keepsToLine = call.args.length > 1 && integerArgument(call, 1) !== 0;
  },
};
