/** From object modules to a running program. */

import { Abend } from '../../os/abend';
import type { Step } from '../../os/program';
import type { Task } from '../../sim/task';
import { compileInSlices, linkInSlices, run } from '..';
import type { Executable, Linkage, ProgramUnit, SuppliedLibrary } from '../api';
import { createFortranIo } from '../io/fortran-io';
import { DamagedModule, type ObjectModule } from './module-format';

/** The time to load one card on a 360/195. */
const US_PER_CARD = 40;

/** Splits modules into runs that were next to each other in one source. */
function runsOf(modules: readonly ObjectModule[]): ObjectModule[][] {
  const runs: ObjectModule[][] = [];
  let nextLine = 0;
  for (const module of modules) {
    if (module.firstLine === nextLine && runs.length > 0) runs.at(-1)!.push(module);
    else runs.push([module]);
    nextLine = module.firstLine + module.cards.length;
  }
  return runs;
}

/** Compiles modules again, into one unit each, with the line numbers that they had at first. */
export function* recompile(step: Step, modules: readonly ObjectModule[]): Task<ProgramUnit[]> {
  const compiled: ProgramUnit[] = [];
  const companions = modules.map(({ name }) => name);
  for (const neighbours of runsOf(modules)) {
    const { name, firstLine } = neighbours[0]!;
    const cards = neighbours.flatMap((module) => module.cards);
    const mainName = neighbours.find(({ isMain }) => isMain)?.name ?? 'MAIN';
    const { units, diagnostics } = yield* compileInSlices(cards, {
      mainName,
      firstLine,
      companions,
    });
    yield* step.compute(cards.length * US_PER_CARD);

    const error = diagnostics.find(({ severity }) => severity === 'error');
    if (error) throw new DamagedModule(`its line ${error.line} does not compile: ${error.message}`);
    if (units.length !== neighbours.length) {
      throw new DamagedModule(`object module ${name} is not one program unit`);
    }
    for (const unit of units) compiled.push(unit);
  }
  return compiled;
}

/** As `link`, but a call to a name that is unresolved is an S0C1 when it is reached. */
export function* linkRegardless(
  units: readonly ProgramUnit[],
  library: SuppliedLibrary,
  entry?: string,
): Task<Linkage> {
  const linkage = yield* linkInSlices(units, library, entry);
  if (linkage.unresolved.length === 0) return linkage;
  const traps = linkage.unresolved.map((name) => ({
    name,
    run(): never {
      throw new Abend('S0C1', `the program calls ${name}, which was never linked with it`);
    },
  }));
  const routines = [...library.routines, ...traps];
  const trapped = yield* linkInSlices(units, { ...library, routines }, entry);
  return { ...trapped, unresolved: linkage.unresolved };
}

export function runInStep(executable: Executable, step: Step): Task<number> {
  return run(executable, {
    step,
    createIo: (program) => createFortranIo(program, step),
    compute: (model195Us) => step.compute(model195Us),
    tell: (text, plain) => step.tell(text, plain),
    ask: (text, plain) => step.ask(text, plain),
  });
}
