import { MAX_BLKSIZE, maxRecordLength } from '../../media/records';
import type { Program, Step } from '../../os/program';
import type { DeckProblem } from '../../protocol';
import { done, type Task } from '../../sim/task';
import { inputItems, type Operand } from './control-statements';
import { LinkReport } from './link-report';
import { ModuleBuilder, type BuiltModule } from './module-builder';
import { cardsOf, loadModuleRecords } from './module-format';
import { parmOptions, Printer } from './printer';
import { readRecords } from './read-cards';
import type { FortranLibrary } from './supplied';

const START_US = 80_000;
/** Two blocks of this size fit on a 3330's track. */
const LOAD_LIBRARY_DCB = { recfm: 'U', lrecl: 0, blksize: 6400 };
const SPARE_NAME = 'TEMPNAME';

/** Puts a module and its aliases in SYSLMOD. `named` is the operand of its NAME statement. */
function* store(step: Step, builder: ModuleBuilder, built: BuiltModule, named?: Operand): Task {
  const { report } = builder;
  const library = yield* step.openLibrary('SYSLMOD', LOAD_LIBRARY_DCB);
  const taken = new Set(library.members());
  let name = named?.name ?? step.dd('SYSLMOD')!.member ?? SPARE_NAME;
  const mayReplace = !named || named.list.length > 0;

  if (taken.has(name) && !built.module.executable) {
    return report.problem('NSH553I', name, 'The old member stays, as the new one could not run.');
  }
  if (taken.has(name) && !mayReplace) {
    const plain = `It is stored as ${SPARE_NAME}. To replace the old member, write NAME ${name}(R).`;
    report.problem('IEW0421', name, plain);
    name = SPARE_NAME;
  }

  const recordBytes = Math.min(maxRecordLength(library.dcb), MAX_BLKSIZE);
  for (const member of new Set([name, ...builder.aliases])) {
    const isAlias = member !== name;
    if (isAlias && taken.has(member) && !(mayReplace && built.module.executable)) {
      report.problem('NSH553I', member, 'The alias is not stored: the library has that member.');
      continue;
    }
    const entry = isAlias && built.entryNames.has(member) ? member : built.module.entry;
    yield* library.write(member, loadModuleRecords({ ...built.module, entry }, recordBytes));
    const outcome = taken.has(member) ? 'NOW REPLACED IN' : 'NOW ADDED TO';
    report.lines.push(`0****${member.padEnd(8)}  ${isAlias ? 'ALIAS ' : ''}${outcome} DATA SET`);
  }
  if (!built.module.executable) report.say('**MODULE HAS BEEN MARKED NOT EXECUTABLE');
}

function* run(step: Step, supplied: FortranLibrary): Task<number> {
  const given = parmOptions(step.parm);
  const options = {
    call: !given.has('NCAL'),
    let: given.has('LET'),
    list: given.has('LIST'),
    map: given.has('MAP') || given.has('XREF'),
  };
  const printer = yield* Printer.open(step, 'SYSPRINT');
  yield* printer.print([`1F-LEVEL LINKAGE EDITOR OPTIONS SPECIFIED ${step.parm || 'NONE'}`]);
  yield* step.compute(START_US);

  const missing = ['SYSLIN', 'SYSLMOD'].find((ddname) => !step.dd(ddname));
  if (missing) {
    const report = new LinkReport();
    report.problem('IEW0284', missing, `The step has no ${missing} DD statement.`);
    yield* printer.print(report.lines);
    return report.conditionCode;
  }

  const codes: number[] = [];
  let builder = new ModuleBuilder(step, supplied, options);
  function* finishModule(named?: Operand): Task {
    const built = yield* builder.finish();
    if (built) yield* store(step, builder, built, named);
    yield* printer.print(builder.report.lines);
    codes.push(builder.report.conditionCode);
    builder = new ModuleBuilder(step, supplied, options);
  }

  let unfinished = true;
  for (const item of inputItems(cardsOf(yield* readRecords(step, 'SYSLIN')))) {
    yield* builder.take(item, 'SYSLIN');
    unfinished = item.kind !== 'statement' || item.operation !== 'NAME';
    if (!unfinished && item.kind === 'statement') yield* finishModule(item.operands[0]);
  }
  if (unfinished) yield* finishModule();
  return codes.reduce((highest, code) => Math.max(highest, code));
}

/** Checks the linkage editor's in-stream input, for the deck editor. */
export function checkLinkInput(cards: Uint8Array[]): DeckProblem[] {
  return [...inputItems(cards)].flatMap((item): DeckProblem[] => {
    const place = { line: item.line, column: 1, severity: 'error' } as const;
    if (item.kind === 'invalid') return [{ ...place, message: item.cause }];
    if (item.kind !== 'damaged') return [];
    return [{ ...place, message: `This object deck cannot be used: ${item.cause}.` }];
  });
}

export function linkageEditor(supplied: FortranLibrary): Program {
  return {
    run: (step) => run(step, supplied),
    check: (ddname, cards) =>
      done(['SYSLIN', 'SYSIN'].includes(ddname) ? checkLinkInput(cards) : []),
  };
}
