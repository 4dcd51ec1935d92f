/** IEBGENER copies SYSUT1 to SYSUT2, reblocking it, editing it or cutting it into members. */

import { maxRecordLength, type Dcb } from '../../media/records';
import type { Task } from '../../sim/task';
import { completeDcb } from '../data/dcb';
import type { OutputFile, Program, Step } from '../program';
import { checkSysin, ControlError, readStatements } from './control-cards';
import { edit, endsGroup, OPERATIONS, recordGroups, type RecordGroup } from './iebgener-editing';
import { CARD_DCB, readSysin, RECORD_US, reporting, requireDd, Sysprint } from './sysprint';

const FAILURE = { code: 12, ioMessage: 'IEB351I I/O ERROR' };
/** CPU time is charged for so many records, or fields, at once. */
const MOVES_PER_CHARGE = 64;

export const iebgener: Program = {
  *run(step) {
    const report = yield* Sysprint.open(step, 'DATA SET UTILITY - GENERATE');
    return yield* reporting(report, FAILURE, generate(step, report));
  },
  check: checkSysin((cards) => readStatements(cards, OPERATIONS)),
};

function* generate(step: Step, report: Sysprint): Task<number> {
  const statements = [
    ...readStatements(step.dd('SYSIN') ? yield* readSysin(step) : [], OPERATIONS),
  ];
  for (const statement of statements) yield* report.echo(statement);
  const groups = recordGroups(statements);
  for (const ddname of ['SYSUT1', 'SYSUT2']) {
    requireDd(step, ddname, `IEB316I DDNAME ${ddname} CANNOT BE OPENED`);
  }

  const given = step.dd('SYSUT2')!;
  const empty = step.dd('SYSUT1')!.kind === 'dummy';
  const input = yield* step.openInput(
    'SYSUT1',
    empty ? { defaults: completeDcb(given.dcb, CARD_DCB) } : {},
  );
  if (!given.dcb.recfm || !(given.dcb.lrecl ?? given.dcb.blksize)) {
    yield* report.line('IEB352I WARNING : OUTPUT RECFM/LRECL/BLKSIZE COPIED FROM INPUT');
  }

  const output = new Output(step, input.dcb);
  let [index, begun, count, moves] = [0, -1, 0, 0];
  for (let record; index < groups.length && (record = yield* input.read());) {
    const group = groups[index]!;
    if (begun < index) yield* output.begin(groups[(begun = index)]!);
    yield* output.write(edit(group, record), ++count);
    if (endsGroup(group, record)) index++;
    if ((moves += 1 + group.fields.length) >= MOVES_PER_CHARGE) {
      yield* step.compute(moves * RECORD_US);
      moves = 0;
    }
  }
  if (begun < 0) yield* output.begin(groups[(begun = 0)]!);
  yield* output.close();
  yield* input.close();

  yield* report.line(`PROCESSING ENDED AT ${index < groups.length ? 'EOD' : 'LAST REC ID'}`);
  const unreached = groups.slice(begun + 1).flatMap(({ names }) => names.slice(0, 1));
  if (unreached.length === 0) return 0;
  const plain = `The input ended before member ${unreached[0]} began. Check each RECORD IDENT.`;
  yield* report.fault({ message: 'NSH201I MEMBER NOT WRITTEN', plain });
  return 4;
}

/** SYSUT2, opened only once there is a record that fits it, so that a conflict destroys nothing. */
class Output {
  private file: OutputFile | null = null;
  private names: string[] | null = null;
  private readonly dcb: Dcb;
  private readonly room: number;

  constructor(
    private readonly step: Step,
    private readonly defaults: Dcb,
  ) {
    const { kind, dcb } = step.dd('SYSUT2')!;
    this.dcb = completeDcb(dcb, defaults);
    this.room = kind === 'dummy' || kind === 'sysout' ? Infinity : maxRecordLength(this.dcb);
  }

  *begin({ names }: RecordGroup): Task {
    if (this.names && names.length === 0) return;
    if (this.names) yield* this.close();
    this.names = names;
  }

  *write(record: Uint8Array, number: number): Task {
    if (record.length > this.room) {
      const { recfm, lrecl, blksize } = this.dcb;
      throw new ControlError(
        'IEB311I CONFLICTING DCB PARAMETERS',
        `Record ${number} has ${record.length} bytes, but SYSUT2 (RECFM=${recfm},LRECL=${lrecl},` +
          `BLKSIZE=${blksize}) holds ${this.room}. Raise its LRECL and BLKSIZE, or cut the records with RECORD FIELD.`,
      );
    }
    yield* (this.file ?? (yield* this.open())).write(record);
  }

  /** An alias is a member of its own here, with the same records. */
  *close(): Task {
    yield* (this.file ?? (yield* this.open())).close();
    this.file = null;
    const [member, ...aliases] = this.names!;
    if (aliases.length === 0 || this.step.dd('SYSUT2')!.kind !== 'disk') return;
    const library = yield* this.step.openLibrary('SYSUT2');
    const records = (yield* library.read(member!)) ?? [];
    for (const alias of aliases) yield* library.write(alias, records);
  }

  private *open(): Task<OutputFile> {
    const options = { defaults: this.defaults, member: this.names![0] };
    return (this.file = yield* this.step.openOutput('SYSUT2', options));
  }
}
