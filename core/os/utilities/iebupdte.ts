/** IEBUPDTE adds, replaces and changes card images in a library or a sequential data set. */

import { BLANK, printableText } from '../../media/ebcdic';
import { maxRecordLength, type Dcb } from '../../media/records';
import type { Task } from '../../sim/task';
import { completeDcb } from '../data/dcb';
import { readAll } from '../data/record-files';
import { fold } from '../jcl/syntax';
import type { Program, Step } from '../program';
import { checkSysin, ControlError } from './control-cards';
import { CARD_DCB, readSysin, RECORD_US, reporting, Sysprint } from './sysprint';
import { readUpdate, splitUpdates, type DeckEntry, type Update } from './update-deck';
import { changeRecords, enterRecords, newMaster, type UpdateLine } from './update-records';

const FAILURE = { code: 12, ioMessage: 'IEB802I I/O ERROR' };
const INVALID = 'IEB805I CONTROL STATEMENT ERROR.';

/** Ends the whole run, where any other faulty statement loses only its own member. */
class FatalError extends ControlError {}

export const iebupdte: Program = {
  *run(step) {
    const report = yield* Sysprint.open(step, 'IEBUPDTE LOG');
    const code = yield* reporting(report, FAILURE, new Updater(step, report).run());
    yield* report.line(
      '',
      `IEB818I HIGHEST CONDITION CODE WAS ${String(code).padStart(8, '0')}`,
      'IEB819I END OF JOB IEBUPDTE.',
    );
    return code;
  },
  check: checkSysin((cards) =>
    splitUpdates(cards).flatMap((section) => section.filter((entry) => 'cards' in entry)),
  ),
};

class Updater {
  private readonly parm: string;
  private sequentialWritten = false;

  constructor(
    private readonly step: Step,
    private readonly report: Sysprint,
  ) {
    this.parm = fold(step.parm).split(',')[0]!.trim() || 'MOD';
  }

  *run(): Task<number> {
    const { step, report, parm } = this;
    if (parm !== 'NEW' && parm !== 'MOD') {
      throw new ControlError(
        'IEB827I INVALID INPUT PARAMETER.',
        `PARM is ${parm}, not NEW or MOD.`,
      );
    }
    this.require('SYSIN');
    const sections = splitUpdates(yield* readSysin(step));
    if (sections.length === 0) {
      yield* report.fault({
        message: 'IEB823I SYSIN HAS NO RECORDS.',
        plain: 'There is nothing to do.',
      });
      return 4;
    }
    let code = 0;
    for (const section of sections) {
      try {
        yield* this.obey(section);
      } catch (error) {
        if (!(error instanceof ControlError) || error instanceof FatalError) throw error;
        yield* report.fault(error);
        yield* report.line('IEB808I TERMINATED THIS MEMBER. IEBUPDTE WILL TRY NEXT MEMBER.');
        code = 4;
      }
    }
    return code;
  }

  private *obey(section: DeckEntry[]): Task {
    for (const entry of section) if ('cards' in entry) yield* this.report.echo(entry);
    const update = readUpdate(section);
    const { operation, details, field, replaceFrom } = update;
    const entering = operation === 'ADD' || operation === 'REPL';
    const wrong = (cause: string) =>
      new ControlError(INVALID, `Card ${section[0]!.number} of SYSIN: ${cause}.`);

    let lines: UpdateLine[];
    let defaults = CARD_DCB;
    if (entering) {
      if (operation === 'ADD' && (yield* this.isInOldMaster(update))) {
        throw wrong(`SYSUT1 already has ${update.oldName}. Use REPL, or PARM=NEW`);
      }
      lines = enterRecords(details, field);
    } else {
      if (this.parm === 'NEW') throw wrong(`${operation} needs an old master, so PARM=MOD`);
      const old = yield* this.readOldMaster(update.oldName);
      if (!old.records) throw wrong(`SYSUT1 has no member ${update.oldName}`);
      yield* this.step.compute(old.records.length * RECORD_US);
      lines = changeRecords(old.records, details, field, replaceFrom);
      defaults = old.dcb;
    }

    for (const { record, change } of lines) {
      if (!entering && !update.listAll && !change) continue;
      yield* this.report.line(
        `        ${printableText(record).padEnd(80)}${change ? `  * ${change}*` : ''}`,
      );
    }
    yield* this.write(update, newMaster(lines), defaults);
  }

  private *isInOldMaster({ oldName }: Update): Task<boolean> {
    if (this.parm === 'NEW' || !oldName || this.step.dd('SYSUT1')?.kind !== 'disk') return false;
    return (yield* this.step.openLibrary('SYSUT1')).has(oldName);
  }

  private *readOldMaster(
    name: string | undefined,
  ): Task<{ records: Uint8Array[] | null; dcb: Dcb }> {
    this.require('SYSUT1');
    if (name) {
      const library = yield* this.step.openLibrary('SYSUT1', CARD_DCB);
      return { records: yield* library.read(name), dcb: library.dcb };
    }
    const input = yield* this.step.openInput('SYSUT1', { defaults: CARD_DCB });
    return { records: yield* readAll(input), dcb: input.dcb };
  }

  private *write({ inPlace, newName, aliases }: Update, lines: Uint8Array[], defaults: Dcb): Task {
    const { step, report } = this;
    const ddname = inPlace ? 'SYSUT1' : 'SYSUT2';
    this.require(ddname);
    const { kind, dcb } = step.dd(ddname)!;
    const records = fitted(lines, maxRecordLength(completeDcb(dcb, defaults)), ddname);

    if (newName && kind === 'disk') {
      const library = yield* step.openLibrary(ddname, defaults);
      for (const name of [newName, ...aliases]) {
        const found = library.has(name);
        yield* library.write(name, records);
        yield* report.line(
          found
            ? `IEB816I MEMBER NAME (${name.padEnd(8)}) FOUND IN NM DIRECTORY. TTR IS NOW ALTERED.`
            : `IEB817I MEMBER NAME (${name.padEnd(8)}) NOT FOUND IN NM DIRECTORY. STOWED WITH TTR.`,
        );
      }
      return;
    }
    if (this.sequentialWritten && (kind === 'disk' || kind === 'tape')) {
      const message = 'IEB815I CANNOT PROCESS MORE THAN ONE PS DATA SET PER PASS.';
      throw new FatalError(message, `${ddname} is sequential, and has been written already.`);
    }
    this.sequentialWritten = true;
    // The old records are all in the new master already, so it is rewritten even with DISP=MOD.
    const output = yield* step.openOutput(ddname, { defaults, ...(inPlace && { keepRecords: 0 }) });
    for (const record of records) yield* output.write(record);
    yield* output.close();
  }

  private require(ddname: string): void {
    if (this.step.dd(ddname)) return;
    const message = `IEB814I DDNAME ${ddname} CANNOT BE OPENED.`;
    throw new FatalError(message, `The step has no ${ddname} DD statement.`);
  }
}

/** A card may be cut to fit a shorter record, provided that only blanks are lost. */
function fitted(records: Uint8Array[], room: number, ddname: string): Uint8Array[] {
  return records.map((record, index) => {
    if (record.subarray(room).every((byte) => byte === BLANK)) return record.subarray(0, room);
    const plain = `Record ${index + 1} is longer than the ${room} bytes that ${ddname} holds.`;
    throw new FatalError('IEB830I OLD AND NEW MASTER LRECL UNEQUAL.', plain);
  });
}
