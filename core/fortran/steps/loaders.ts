/** The two ways to run a program: the LOADER, which links as it goes, and fetching a load module. */

import { Abend } from '../../os/abend';
import type { Loader, Program, Step } from '../../os/program';
import { done, type Task } from '../../sim/task';
import type { Executable } from '../api';
import { inputItems } from './control-statements';
import { checkLinkInput } from './linkage-editor';
import { ModuleBuilder } from './module-builder';
import { cardsOf, DamagedModule, kindOfModule, ModuleReader } from './module-format';
import { parmOptions, Printer } from './printer';
import { readRecords } from './read-cards';
import { linkRegardless, recompile, runInStep } from './stored-program';
import type { FortranLibrary } from './supplied';

const START_US = 30_000;

function* loadAndGo(step: Step, supplied: FortranLibrary): Task<number> {
  const [parm = ''] = step.parm.split('/');
  const given = parmOptions(parm);
  const builder = new ModuleBuilder(step, supplied, {
    call: !given.has('NCAL') && !given.has('NOCALL'),
    let: given.has('LET'),
    list: false,
    map: given.has('MAP'),
  });
  builder.entry = given.get('EP') || undefined;
  yield* step.compute(START_US);

  const cards = step.dd('SYSLIN') ? cardsOf(yield* readRecords(step, 'SYSLIN')) : [];
  for (const item of inputItems(cards)) yield* builder.take(item, 'SYSLIN');
  const built = yield* builder.finish();

  const { lines, conditionCode } = builder.report;
  if (conditionCode > 0 || (step.dd('SYSLOUT') && !given.has('NOPRINT'))) {
    const printer = yield* Printer.open(step, 'SYSLOUT');
    yield* printer.print([`1OS/360 LOADER  OPTIONS USED - ${parm || 'NONE'}`, ...lines]);
  }
  if (!built?.executable) return conditionCode;
  return Math.max(conditionCode, yield* runInStep(built.executable, step));
}

export function loaderProgram(supplied: FortranLibrary): Program {
  return {
    run: (step) => loadAndGo(step, supplied),
    check: (ddname, cards) => done(ddname === 'SYSLIN' ? checkLinkInput(cards) : []),
  };
}

function* fetchModule(
  step: Step,
  name: string,
  records: Uint8Array[],
  supplied: FortranLibrary,
): Task<Executable> {
  try {
    const { entry, executable, modules } = new ModuleReader(cardsOf(records)).loadModule();
    if (!executable) {
      const plain = `the linkage editor marked ${name} not executable, and its listing says why`;
      throw new Abend('S706', plain);
    }
    const linkage = yield* linkRegardless(yield* recompile(step, modules), supplied, entry);
    if (linkage.executable) return linkage.executable;
    throw new DamagedModule(linkage.problems.map(({ message }) => message).join(' '));
  } catch (error) {
    if (!(error instanceof DamagedModule)) throw error;
    throw new Abend('S106', `the load module ${name} cannot be loaded: ${error.message}`);
  }
}

export function loadModuleLoader(supplied: FortranLibrary): Loader {
  return (name, records) => {
    const kind = kindOfModule(records[0]);
    if (!kind) return null;
    return {
      *run(step) {
        if (kind === 'object') {
          throw new Abend('S106', `${name} is an object deck, which has to be linked first`);
        }
        return yield* runInStep(yield* fetchModule(step, name, records, supplied), step);
      },
    };
  };
}
