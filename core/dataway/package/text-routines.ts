/** Sections 3.1, 3.2, 3.6, 3.7 and 3.8: the routines that carry text. */

import type { Call } from '../../fortran/api';
import { PRINTER_UNIT } from '../../fortran/io/api';
import { numberArgument } from '../../fortran/supplied-arguments';
import { BLANK, encodeText, printableText } from '../../media/ebcdic';
import { TEK } from '../../media/tek';
import { MS } from '../../protocol';
import type { Task } from '../../sim/task';
import { CODE, JOB_ATTENTION, marked, MAX_READ_BYTES, MAX_WRITE_BYTES, STATUS } from '../codes';
import type { Package, Routine } from './package';
import { LOWER_CASE, TABLE_BYTES } from './tables';

const MAX_TABS = 9;
const HUNDREDTH_US = 10 * MS;
/** The CPU time of the supervisor call that DWQTST makes. */
const SUPERVISOR_CALL_US = 100;
/** The printer's unit at the AAEC. */
export const MESSAGE_UNIT = 3;
const MESSAGE_FORMAT = encodeText(`(1X,${MAX_WRITE_BYTES}A1)`);

export const integerArgument = (call: Call, index: number): number =>
  Math.trunc(numberArgument(call, index, 'integer'));

const lengthArgument = (call: Call, index: number): number =>
  Math.max(0, Math.min(integerArgument(call, index), MAX_WRITE_BYTES));

export const ddnameOf = (unit: number): string => `FT${String(unit).padStart(2, '0')}F001`;

export function withoutTrailingBlanks(bytes: Uint8Array): Uint8Array {
  return bytes.subarray(0, bytes.findLastIndex((byte) => byte !== BLANK) + 1);
}

/** With no length, the text stops at the terminating character, or at the end of a literal. */
function textOf(dw: Package, call: Call): Uint8Array {
  const buffer = call.arg(0);
  if (call.args[1]) return buffer.read(lengthArgument(call, 1));
  const bytes = buffer.read(Math.min(buffer.literalLength ?? Infinity, MAX_WRITE_BYTES));
  const end = bytes.indexOf(dw.terminator);
  return end < 0 ? bytes : bytes.subarray(0, end);
}

function* send(dw: Package, call: Call, code: number, data: Uint8Array): Task {
  yield* dw.showErrors();
  yield* dw.perform(call, code, data);
}

function* read(dw: Package, call: Call, echo: boolean): Task {
  const buffer = call.arg(0);
  const line = yield* dw.readLine(call, echo);
  if (!line) return;
  const padded = new Uint8Array(MAX_READ_BYTES).fill(BLANK);
  padded.set(line);
  buffer.write(padded);
  if (call.args[1]) call.args[1].integer = line.length;
}

function* setTabs(dw: Package, call: Call): Task {
  const values = call.args.map((_, index) => integerArgument(call, index));
  const cancels = values[0] === 0;
  const tabs = cancels ? values.slice(1) : values;
  if (values.length > MAX_TABS || tabs.some((tab) => tab < 1 || tab > MAX_READ_BYTES)) {
    return yield* dw.complain(
      call,
      `DWTABS takes up to ${MAX_TABS} columns, from 1 to ${MAX_READ_BYTES}`,
    );
  }
  yield* send(
    dw,
    call,
    CODE.writeTabs,
    Uint8Array.of(...(cancels ? [0, 0] : JOB_ATTENTION), ...tabs),
  );
}

/** The returns are 1 for unit exception, 2 for a failure and 3 for no open DCB. */
function* transfer(dw: Package, call: Call): Task<number> {
  const [buffer, command] = [call.arg(0), call.arg(2)];
  const length = lengthArgument(call, 1);
  const translation = integerArgument(call, 3);
  // The command is one byte, but FORTRAN has no constant of that size.
  const isWord = command.type === 'I2' || command.type === 'I4';
  const code = command.read(1)[0] || (isWord ? command.integer & 0xff : 0);
  if (!dw.isOpen) return 3;
  if (translation === 1) buffer.write(dw.toAscii(buffer.read(length)));
  const { status, data } = yield* dw.transfer(code, buffer.read(length));
  const isRead = (code & 3) === 2;
  if (isRead || translation === 2) buffer.write(translation === 2 ? dw.toEbcdic(data) : data);
  return status === STATUS.done ? 0 : status === STATUS.unitException ? 1 : 2;
}

function* setCase(dw: Package, call: Call): Task {
  if (dw.hasEnded) return;
  const option = call.arg(0).text(1).toUpperCase();
  if (option !== 'L' && option !== 'U') return yield* dw.complain(call, "DWCASE takes 'L' or 'U'");
  const letters = encodeText(option === 'L' ? LOWER_CASE : LOWER_CASE.toUpperCase());
  const first = dw.tables + TABLE_BYTES + LOWER_CASE.charCodeAt(0);
  for (const half of [0, TABLE_BYTES / 2]) dw.instance.storage.write(first + half, letters);
}

/** Prints on unit 3 if the job has one, and otherwise on this installation's own printer unit. */
function* printMessage(dw: Package, call: Call): Task {
  const { io } = dw.instance;
  const length = lengthArgument(call, 1);
  const unit = [MESSAGE_UNIT, PRINTER_UNIT].find((one) =>
    one === dw.units.output ? dw.isOpen : dw.step.dd(ddnameOf(one)),
  );
  if (!unit) return dw.step.note(printableText(call.arg(0).read(length)));
  const editing = { kind: 'format', text: MESSAGE_FORMAT } as const;
  if ((yield* io.begin({ direction: 'write', unit, editing })) !== 'ok') return;
  if ((yield* io.transfer('L1', call.arg(0).address, length)) === 'ok') yield* io.end();
}

export const TEXT_ROUTINES: Record<string, Routine> = {
  DWTEST: (dw) => Number(dw.dataway.usersOf(dw.step.jobNumber).length === 0),
  DWSTRT: (dw, call) => dw.start(call),
  *DWEND(dw) {
    yield* dw.showErrors();
    yield* dw.end();
  },
  DWRITE: (dw, call) =>
    send(dw, call, CODE.writeLine, dw.toAscii(withoutTrailingBlanks(textOf(dw, call)))),
  DWRITN: (dw, call) => send(dw, call, CODE.write, dw.toAscii(textOf(dw, call))),
  XYTLEN: (dw, call) => void (dw.terminator = call.arg(0).read(1)[0]!),
  DWREAD: (dw, call) => read(dw, call, true),
  DWREAS: (dw, call) => read(dw, call, false),
  DWCAN: (dw, call) => send(dw, call, CODE.write, marked([TEK.CAN, TEK.SOH])),
  DWHOME: (dw, call) => send(dw, call, CODE.write, marked([TEK.SOH])),
  DWTABS: setTabs,
  *DWQTST(dw) {
    yield* dw.step.compute(SUPERVISOR_CALL_US);
    return Number(!dw.hasEnded && dw.takeAttention());
  },
  DWOPEN: (dw) => void (dw.isOpen = dw.interaction !== null),
  DWCLSE: (dw) => void (dw.isOpen = false),
  DWTRAN: transfer,
  DWCASE: setCase,
  DWMSG: printMessage,
  DWEXIT: (_, call) => call.stop(0),
  SWAIT: (dw, call) => dw.wait(Math.max(0, integerArgument(call, 0)) * HUNDREDTH_US),
};
