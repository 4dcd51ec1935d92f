/**
 * NEWLIB keeps source members in the library PS, and copies them to the data set COPY. It works
 * the whole deck out in core first, so a fault anywhere in it changes nothing.
 */

import { BLANK, encodeText, printableText } from '../../media/ebcdic';
import { maxRecordLength } from '../../media/records';
import { completeDcb } from '../../os/data/dcb';
import { readAll } from '../../os/data/record-files';
import type { Library, Program, Step } from '../../os/program';
import { ControlError } from '../../os/utilities/control-cards';
import { CARD_DCB, RECORD_US, reporting, requireDd, Sysprint } from '../../os/utilities/sysprint';
import type { Task } from '../../sim/task';
import { cardText, MEMBER_NAME, readRequests, type Request, TEXT_COLUMNS } from './newlib-deck';

const FAILURE = { code: 12, ioMessage: 'NLB003 I/O ERROR' };
const CARD_COLUMNS = 80;
const NUMBER_STEP = 100;
const MAX_CARDS = 200_000;
const MAX_MACRO_DEPTH = 16;
const NORD_MAX_RECORD = 136;
const MACRO_CALL = /^%MACRO\s+(\S+)/;

const isBlank = (bytes: Uint8Array): boolean => bytes.every((byte) => byte === BLANK);

export const newlib: Program = {
  *run(step) {
    const report = yield* Sysprint.open(step, 'NEWLIB - SOURCE LIBRARY');
    return yield* reporting(report, FAILURE, maintain(step, report));
  },
};

function* maintain(step: Step, report: Sysprint): Task<number> {
  requireDd(step, 'PS', 'NLB004 NO LIBRARY');
  let cards: Uint8Array[] = [];
  for (const ddname of ['SYSIN0', 'SYSIN'].filter((name) => step.dd(name))) {
    cards = cards.concat(yield* readAll(yield* step.openInput(ddname, { defaults: CARD_DCB })));
  }
  const requests = readRequests(cards);
  const run = new Run(step, report, yield* step.openLibrary('PS', CARD_DCB));
  for (const request of requests) yield* run.obey(request);
  return yield* run.finish();
}

/** Puts the line's number in columns 73 to 80, unless they hold something other than a number. */
function numbered(card: Uint8Array, index: number, member: string): Uint8Array {
  if (!isBlank(card.subarray(CARD_COLUMNS))) {
    const plain = `Line ${index + 1} of ${member} goes beyond column ${CARD_COLUMNS}.`;
    throw new ControlError('NLB005 RECORD TOO LONG', plain);
  }
  const line = new Uint8Array(CARD_COLUMNS).fill(BLANK);
  line.set(card.subarray(0, CARD_COLUMNS));
  if (/^( {8}|\d{8})$/.test(printableText(line.subarray(TEXT_COLUMNS)))) {
    line.set(
      encodeText(
        String((index + 1) * NUMBER_STEP)
          .padStart(8, '0')
          .slice(-8),
      ),
      TEXT_COLUMNS,
    );
  }
  return line;
}

class Run {
  private readonly added = new Map<string, Uint8Array[]>();
  private readonly copied: Uint8Array[] = [];
  private copying = false;
  /** Macro calls count too, so that macros of nothing but macros cannot go on for ever. */
  private cardsHandled = 0;

  constructor(
    private readonly step: Step,
    private readonly report: Sysprint,
    private readonly library: Library,
  ) {}

  *obey({ verb, names, statement, cards }: Request): Task {
    const { report } = this;
    yield* report.line(statement);
    if (verb === 'LIST' && names.length === 0) yield* report.line(...this.members().map(indented));
    for (const name of names) {
      if (verb === 'ADD') yield* this.add(name, cards);
      else if (verb === 'LIST') {
        yield* report.line(
          ...(yield* this.read(name)).map((card) => indented(printableText(card))),
        );
      } else {
        this.copying = true;
        const before = this.copied.length;
        yield* this.copy([name], verb === 'EXPAND');
        yield* report.line(indented(`${name}: ${this.copied.length - before} RECORDS TO COPY`));
      }
    }
  }

  *finish(): Task<number> {
    const code = this.copying ? yield* this.writeCopy() : 0;
    const before = new Set(this.library.members());
    for (const [name, cards] of this.added) {
      const done = before.has(name) ? 'REPLACED' : 'ADDED';
      yield* this.library.write(name, cards);
      yield* this.report.line(`MEMBER ${name} ${done}, ${cards.length} RECORDS`);
    }
    return code;
  }

  private members(): string[] {
    return [...new Set([...this.library.members(), ...this.added.keys()])];
  }

  private *add(name: string, cards: Uint8Array[]): Task {
    if (cards.length === 0) {
      throw new ControlError('NLB006 MEMBER IS EMPTY', `No cards follow ./ ADD ${name}.`);
    }
    yield* this.step.compute(cards.length * RECORD_US);
    this.added.set(
      name,
      cards.map((card, index) => numbered(card, index, name)),
    );
  }

  private *read(name: string, caller?: string): Task<Uint8Array[]> {
    const cards = this.added.get(name) ?? (yield* this.library.read(name));
    if (cards) return cards;
    const members = this.members();
    const has = members.length > 0 ? `It has ${members.slice(0, 20).join(', ')}` : 'It is empty';
    throw new ControlError(
      `NLB007 ${caller ? 'MACRO' : 'MEMBER'} ${name} NOT FOUND`,
      `${this.step.dd('PS')!.dataSetName} has no ${name}${caller ? `, which ${caller} calls` : ''}. ${has}.`,
    );
  }

  /** `chain` is the member that was asked for, then the macros that lead to the one in hand. */
  private *copy(chain: string[], expand: boolean): Task {
    const cards = yield* this.read(chain.at(-1)!, chain.at(-2));
    yield* this.step.compute(cards.length * RECORD_US);
    if ((this.cardsHandled += cards.length) > MAX_CARDS) {
      throw new ControlError('NLB008 TOO MANY RECORDS', `One run copies ${MAX_CARDS} at most.`);
    }
    for (const card of cards) {
      const macro = expand ? MACRO_CALL.exec(cardText(card))?.[1] : undefined;
      if (macro === undefined) {
        this.copied.push(card);
        continue;
      }
      const calls = [...chain, macro];
      if (!MEMBER_NAME.test(macro) || chain.includes(macro) || chain.length > MAX_MACRO_DEPTH) {
        throw new ControlError(
          'NLB009 MACRO CALL ERROR',
          `${calls.join(' calls ')}. A macro is a member of PS, cannot call itself, and nests ${MAX_MACRO_DEPTH} deep at most.`,
        );
      }
      yield* this.copy(calls, expand);
    }
  }

  private *writeCopy(): Task<number> {
    const { step, report, copied } = this;
    requireDd(step, 'COPY', 'NLB010 NO COPY DATA SET');
    const defaults = { recfm: 'F', lrecl: CARD_COLUMNS, blksize: CARD_COLUMNS };
    const { kind, dcb } = step.dd('COPY')!;
    const room = maxRecordLength(completeDcb(dcb, defaults));
    const long = copied.findIndex((card) => !isBlank(card.subarray(room, TEXT_COLUMNS)));
    if (long >= 0) {
      const plain = `Record ${long + 1} has text beyond the ${room} bytes that COPY holds.`;
      throw new ControlError('NLB005 RECORD TOO LONG', plain);
    }
    const output = yield* step.openOutput('COPY', { defaults });
    for (const card of copied) yield* output.write(card.subarray(0, room));
    yield* output.close();
    yield* report.line(`${copied.length} RECORDS COPIED`);
    if (kind !== 'tape' || output.dcb.blksize <= NORD_MAX_RECORD) return 0;
    yield* report.fault({
      message: 'NLB011 WARNING: BLKSIZE IS ABOVE 136',
      plain: `The NORD's IBM-CHAR cannot read blocks of ${output.dcb.blksize} bytes.`,
    });
    return 4;
  }
}

const indented = (text: string): string => `    ${text}`;
