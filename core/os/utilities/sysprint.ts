/** A utility's report, and the frame that every utility runs in. */

import { encodeText } from '../../media/ebcdic';
import { maxRecordLength, type Dcb } from '../../media/records';
import type { Task } from '../../sim/task';
import { IoError } from '../abend';
import { readAll } from '../data/record-files';
import { wrap } from '../jcl/report';
import type { OutputFile, Step } from '../program';
import { ControlError, type ControlStatement } from './control-cards';

const REPORT_DCB: Dcb = { recfm: 'FBA', lrecl: 121, blksize: 121 };
export const CARD_DCB: Dcb = { recfm: 'FB', lrecl: 80, blksize: 80 };
const UNREAD = {
  cut: 'NSH202I WARNING - STATEMENT CUT AT COLUMN 72',
  ignored: 'NSH203I WARNING - OPERAND IGNORED',
};
const LINES_PER_PAGE = 58;
const TITLE_COLUMNS = 100;
/** The 360/195's time to format a line or move a record. */
export const RECORD_US = 10;

export class Sysprint {
  private page = 0;
  private lines = LINES_PER_PAGE;

  private constructor(
    private readonly step: Step,
    private readonly title: string,
    private readonly file: OutputFile | null,
  ) {}

  static *open(step: Step, title: string): Task<Sysprint> {
    const present = step.dd('SYSPRINT') !== undefined;
    const file = present ? yield* step.openOutput('SYSPRINT', { defaults: REPORT_DCB }) : null;
    return new Sysprint(step, title, file);
  }

  *line(...texts: string[]): Task {
    for (const text of texts) {
      if (this.lines++ === LINES_PER_PAGE) {
        const page = String(++this.page).padStart(4, '0');
        yield* this.put('1', `${this.title.padEnd(TITLE_COLUMNS)}PAGE ${page}`);
        yield* this.put(' ', '');
        this.lines = 1;
      }
      yield* this.put(' ', text);
    }
  }

  /** Lists a statement, with a warning for each part of it that is not read. */
  *echo(statement: ControlStatement): Task {
    yield* this.line(...statement.cards.map((card) => `        ${card}`));
    for (const { kind, card, plain } of statement.unread) {
      yield* this.fault({ message: UNREAD[kind], plain: `Card ${card} of SYSIN: ${plain}` });
    }
  }

  /** A fault also goes among the system's messages, where it is seen even with SYSPRINT DD DUMMY. */
  *fault({ message, plain }: Pick<ControlError, 'message' | 'plain'>): Task {
    const wrapped = wrap(plain, REPORT_DCB.lrecl - 9);
    const lines = [message, ...wrapped.map((part) => `        ${part}`)];
    yield* this.line(...lines);
    if (this.step.dd('SYSPRINT')?.kind === 'sysout') return;
    for (const line of lines) this.step.note(line);
  }

  private *put(control: string, text: string): Task {
    yield* this.step.compute(RECORD_US);
    if (!this.file) return;
    const { dcb } = this.file;
    const line = (dcb.recfm.endsWith('A') ? control : '') + text.trimEnd();
    yield* this.file.write(encodeText(line).subarray(0, maxRecordLength(dcb)));
  }
}

export function requireDd(step: Step, ddname: string, message: string): void {
  if (!step.dd(ddname)) throw new ControlError(message, `The step has no ${ddname} DD statement.`);
}

export function* readSysin(step: Step): Task<Uint8Array[]> {
  return yield* readAll(yield* step.openInput('SYSIN', { defaults: CARD_DCB }));
}

/** Gives `failure` as the condition code if `work` meets a faulty statement or an I/O error. */
export function* reporting(
  report: Sysprint,
  failure: { code: number; ioMessage: string },
  work: Task<number>,
): Task<number> {
  try {
    return yield* work;
  } catch (error) {
    if (error instanceof ControlError) yield* report.fault(error);
    else if (error instanceof IoError) {
      yield* report.fault({ message: failure.ioMessage, plain: `${error.message}.` });
    } else throw error;
    return failure.code;
  }
}
