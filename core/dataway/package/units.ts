/** Sections 3.3 and 3.4: READ, WRITE and the error monitor at the terminal. */

import type { Call } from '../../fortran/api';
import type { RecordDevice } from '../../fortran/io/api';
import { textArgument } from '../../fortran/supplied-arguments';
import { decodeText, printableText } from '../../media/ebcdic';
import { done, type Task } from '../../sim/task';
import { asciiBytes, CODE, marked, MAX_WRITE_BYTES, STATUS } from '../codes';
import { linkedMember } from './modules';
import { type Package, perProgram, type Routine } from './package';
import { integerArgument, MESSAGE_UNIT, withoutTrailingBlanks } from './text-routines';

/** The card reader's unit at the AAEC. */
const PROMPTED_UNIT = 1;
const MAX_UNIT = 99;
const RECORD_BYTES = MAX_WRITE_BYTES + 1;
const NEW_LINE = '\r\n';

/** What is sent before a line for each carriage control character. A new page is CANCEL and HOME. */
const CARRIAGE: Record<string, string> = {
  '0': NEW_LINE.repeat(2),
  '-': NEW_LINE.repeat(3),
  '+': '\r',
  '1': `${NEW_LINE}\x18\x01`,
};

function terminalUnit(dw: Package, call: Call, unit: number): RecordDevice {
  const control = (text: string) => dw.perform(call, CODE.write, marked(asciiBytes(text)));
  return {
    recordBytes: RECORD_BYTES,
    *read() {
      if (!dw.isOpen) return null;
      if (unit === PROMPTED_UNIT) yield* control(`${NEW_LINE}\x07`);
      return yield* dw.readLine(call, true);
    },
    *write(record) {
      if (!dw.isOpen) return;
      const line = dw.toAscii(withoutTrailingBlanks(record));
      if (unit !== MESSAGE_UNIT) return void (yield* dw.perform(call, CODE.writeLine, line));
      dw.countLine();
      yield* control(CARRIAGE[decodeText(record.subarray(0, 1))] ?? NEW_LINE);
      if (line.length > 1) yield* dw.perform(call, CODE.write, line.subarray(1));
    },
  };
}

function* setUnits(dw: Package, call: Call): Task {
  if (dw.hasEnded) return;
  if (linkedMember(dw.instance, 'REREAD$') === 'AEREREAD') {
    return yield* dw.complain(call, 'the standard AEREREAD was included: INCLUDE DWSETU instead');
  }
  const units = { input: integerArgument(call, 0), output: integerArgument(call, 1) };
  if (Object.values(units).some((unit) => unit < 0 || unit > MAX_UNIT)) {
    return yield* dw.complain(call, `DWSETU takes units from 1 to ${MAX_UNIT}, or 0 for none`);
  }
  if (units.input === units.output && units.input !== 0) {
    return yield* dw.complain(call, 'DWSETU cannot give one unit both input and output');
  }
  const { io } = dw.instance;
  for (const unit of Object.values(dw.units)) if (unit) io.attach(unit, null);
  for (const unit of Object.values(units)) if (unit) io.attach(unit, terminalUnit(dw, call, unit));
  dw.units = units;
}

/**
 * As Appendix B: an empty line, then the message without its carriage control, and no blank ones.
 * What cannot reach the terminal goes in the listing.
 */
const errorDevice = perProgram((dw): RecordDevice => ({
  recordBytes: RECORD_BYTES,
  read: () => done(null),
  *write(record) {
    const text = withoutTrailingBlanks(record.subarray(1));
    if (text.length === 0) return;
    if (dw.isOpen) {
      yield* dw.persist(CODE.writeLine);
      if ((yield* dw.persist(CODE.writeLine, dw.toAscii(text))).status === STATUS.done) return;
    }
    dw.step.note(printableText(text));
  },
}));

function* divertErrors(dw: Package, call: Call): Task {
  const option = textArgument(call, 0, 3);
  if (dw.hasEnded) return;
  const member = linkedMember(dw.instance, 'FIOCS$') ?? 'DWERMS';
  if (member !== 'DWERMS') {
    return yield* dw.complain(call, `the standard ${member} was included: INCLUDE DWERMS instead`);
  }
  if (option.startsWith('ON') || option === 'OFF') {
    // Messages about earlier errors are written first, to where they were going before this call.
    yield* dw.instance.io.flush();
    dw.showsErrors = option !== 'OFF';
    dw.instance.io.errors.divert(dw.showsErrors ? errorDevice(dw) : null);
  } else yield* dw.complain(call, "DWERMS takes 'ON' or 'OFF'");
}

export const UNIT_ROUTINES: Record<string, Routine> = { DWSETU: setUnits, DWERMS: divertErrors };
