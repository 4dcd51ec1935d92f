/** Resolves names, places storage, and generates the code of a whole program. */

import { encodeText } from '../media/ebcdic';
import { finish, type Task } from '../sim/task';
import type {
  Executable,
  Linkage,
  ProgramUnit,
  Section,
  SuppliedLibrary,
  SuppliedRoutine,
} from './api';
import { compile, type ObjectCode, objectCodeOf, recompile, replacedBy } from './compile';
import { namesErrorExit, withInterruptChecks } from './interrupt-checks';
import type { Area, Routine } from './ir';
import { ERROR_ROUTINES } from './library/error-routines';
import { STANDARD_FUNCTIONS } from './library/functions';
import { SERVICE_ROUTINES } from './library/service-routines';
import { MAX_LINKED_ENTRIES, MAX_REGION_BYTES } from './limits';
import { TYPE_NAMES } from './names/constants';
import { newArea } from './names/scope';
import { optimise } from './optimise';
import { type Image, keepImage } from './runtime/image';
import { mapInSlices } from './slices';
import { type Procedure, TooLarge } from './wasm/linked-program';
import { TOP } from './wasm/memory-map';
import { generateModule } from './wasm/module';

/** The rest of the region, above the program. A subscript may stray this far without an abend. */
const SLACK_BYTES = 2048;

const doublewords = (bytes: number) => Math.ceil(bytes / 8) * 8;

export function link(
  units: readonly ProgramUnit[],
  library: SuppliedLibrary,
  entry?: string,
): Linkage {
  return finish(linkInSlices(units, library, entry));
}

export function* linkInSlices(
  units: readonly ProgramUnit[],
  library: SuppliedLibrary,
  entry?: string,
): Task<Linkage> {
  const linker = new Linker(library);
  const executable = yield* linker.link(units, entry);
  return { executable, unresolved: [...linker.unresolved], problems: linker.problems };
}

class Linker {
  readonly problems: Linkage['problems'][number][] = [];
  readonly unresolved = new Set<string>();
  private readonly routines: Routine[] = [];
  private readonly procedures = new Map<string, Procedure>();
  private readonly supplied = new Map<number, SuppliedRoutine>();
  private readonly libraryNames = new Set<string>();
  private readonly offered: ReadonlyMap<string, SuppliedRoutine>;

  constructor(private readonly library: SuppliedLibrary) {
    const all = [...SERVICE_ROUTINES, ...ERROR_ROUTINES, ...library.routines];
    this.offered = new Map(all.map((routine) => [routine.name, routine]));
  }

  *link(given: readonly ProgramUnit[], entryName?: string): Task<Executable | null> {
    const units = this.select(given);
    const entryNames = units.flatMap((unit) => unit.entryNames);
    const replaced = replacedBy(units, this.offered.keys());
    const codes: ObjectCode[] = [];
    for (const unit of units)
      codes.push(objectCodeOf(yield* this.withReplacements(unit, replaced)));
    for (const { routine } of codes) this.addRoutine(routine);
    for (const { calls, standard } of codes) {
      for (const name of calls.keys()) this.resolve(name);
      for (const name of standard) this.libraryNames.add(name);
    }

    const entry = entryName ?? units.find(({ kind }) => kind === 'main')?.name ?? entryNames[0];
    if (entry === undefined) this.error('There is nothing here that can be run.');
    else if (!entryNames.includes(entry)) this.error(`The entry point ${entry} is not defined.`);
    const layout = this.layOut(units.length);
    if (this.unresolved.size > 0 || this.problems.some(({ severity }) => severity === 'error')) {
      return null;
    }
    const image = yield* this.generate(layout);
    if (!image) return null;
    const { sections, sizeBytes } = layout;
    const libraryNames = [...this.libraryNames];
    return keepImage({ entry: entry!, entryNames, sections, libraryNames, sizeBytes }, image);
  }

  private error(message: string): void {
    this.problems.push({ severity: 'error', message });
  }

  private select(units: readonly ProgramUnit[]): ProgramUnit[] {
    const names = new Set<string>();
    return units.filter(({ name, kind, entryNames, hasErrors }) => {
      if (hasErrors) this.error(`${name} has errors, so it cannot be linked.`);
      if (kind !== 'block-data' && names.has(name)) {
        const message = `There is more than one ${name}. The first is used.`;
        this.problems.push({ severity: 'note', message });
        return false;
      }
      for (const entryName of entryNames) {
        if (names.has(entryName)) this.error(`${name}'s entry ${entryName} is defined twice.`);
        names.add(entryName);
      }
      return true;
    });
  }

  private *withReplacements(unit: ProgramUnit, replaced: ReadonlySet<string>): Task<ProgramUnit> {
    const { standard, calls } = objectCodeOf(unit);
    const mayChange =
      [...standard].some((name) => replaced.has(name)) ||
      [...calls.keys()].some((name) => STANDARD_FUNCTIONS.has(name));
    if (unit.hasErrors || !mayChange) return unit;
    const { units, diagnostics } = yield* recompile(unit, replaced);
    const fault = diagnostics.find(({ severity }) => severity === 'error');
    if (fault) this.error(`${unit.name}, line ${fault.line}: ${fault.message}`);
    return units[0] ?? unit;
  }

  private addRoutine(code: Routine): void {
    const routine = this.routines.push(code) - 1;
    code.entries.forEach(({ name }, entry) => {
      const number = this.procedures.size + 1;
      this.procedures.set(name, { kind: 'compiled', name, number, routine, entry });
    });
  }

  private resolve(name: string): void {
    if (this.procedures.has(name)) return;
    const routine = this.offered.get(name);
    if (!routine && !STANDARD_FUNCTIONS.has(name)) return void this.unresolved.add(name);
    this.libraryNames.add(name);
    if (!routine) return this.addRoutine(standardRoutine(name));
    const number = this.procedures.size + 1;
    this.procedures.set(name, { kind: 'supplied', name, number });
    this.supplied.set(number, routine);
    for (const used of routine.uses ?? []) this.resolve(used);
  }

  /** Addresses here are from the start of the module. */
  private layOut(unitCount: number) {
    const sections: Section[] = [];
    const starts = new Map<Area | string, number>();
    let sizeBytes = 0;
    const commons = new Map<string, number>();
    const needCommon = (name: string, bytes: number) =>
      commons.set(name, Math.max(commons.get(name) ?? 0, bytes));

    this.routines.forEach(({ name, areas, entries, commons: used }, index) => {
      const address = sizeBytes;
      for (const area of areas) {
        starts.set(area, sizeBytes);
        sizeBytes += doublewords(area.sizeBytes);
      }
      if (index < unitCount && entries.length > 0) {
        sections.push({ kind: 'unit', name, address, sizeBytes: sizeBytes - address });
      }
      for (const area of used) needCommon(area.common!, area.sizeBytes);
    });
    const wanted = new Set([...this.supplied.values()].flatMap((each) => each.commonBlocks ?? []));
    const supplied = (this.library.commonBlocks ?? []).filter(
      ({ name }) => wanted.has(name) || commons.has(name),
    );
    for (const block of supplied) needCommon(block.name, block.sizeBytes);

    // Blank COMMON goes last, where a program that overruns it does least harm.
    for (const [name, bytes] of [...commons].sort(([a], [b]) => Number(!a) - Number(!b))) {
      starts.set(name, sizeBytes);
      sections.push({ kind: 'common', name, address: sizeBytes, sizeBytes: bytes });
      sizeBytes += doublewords(bytes);
    }
    if (sizeBytes + SLACK_BYTES > MAX_REGION_BYTES) {
      this.error(`The program needs ${Math.ceil(sizeBytes / 1024)}K, more than a 360 can address.`);
    }
    return { sections, starts, sizeBytes, supplied };
  }

  private *generate(layout: ReturnType<Linker['layOut']>): Task<Image | null> {
    const { procedures, supplied } = this;
    const work = newArea();
    const hasErrorExits = this.libraryNames.has('ERRSET') && this.routines.some(namesErrorExit);
    const checked = hasErrorExits
      ? yield* mapInSlices(this.routines, (routine) => withInterruptChecks(routine, work))
      : this.routines;
    const routines = yield* optimise(checked, work);
    for (const part of routines.slice(this.routines.length)) this.addRoutine(part);
    if (Math.max(procedures.size, routines.length) > MAX_LINKED_ENTRIES) {
      this.error(`A program has at most ${MAX_LINKED_ENTRIES} subprograms and entries.`);
      return null;
    }
    const origin = TOP - SLACK_BYTES - layout.sizeBytes;
    // The optimiser's temporaries are no part of the module, so they go below it.
    layout.starts.set(work, -doublewords(work.sizeBytes));
    const lowest = origin - doublewords(work.sizeBytes);
    const addressOf = ({ area, offset }: { area: Area; offset: number }) =>
      origin + layout.starts.get(area.common ?? area)! + offset;
    const initial = [
      ...layout.supplied.flatMap(({ name, initial: bytes }) =>
        bytes ? [{ area: { common: name, sizeBytes: 0 }, offset: 0, bytes, count: 1 }] : [],
      ),
      ...routines.flatMap((routine) => routine.initial),
    ];
    try {
      const program = { procedures, hasErrorExits, addressOf };
      const generated = yield* generateModule({ ...program, routines });
      const routineNames = routines.map(({ name }) => name);
      return { ...program, ...generated, supplied, routineNames, origin, lowest, initial };
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      this.error(`${error.message} is too long for one program unit. Divide it into subprograms.`);
      return null;
    }
  }
}

/**
 * A standard function is normally compiled in place. To be passed as an argument, it is wrapped in
 * a subprogram.
 */
function standardRoutine(name: string): Routine {
  const { takes, gives, count } = STANDARD_FUNCTIONS.get(name)!;
  const args = count === 1 ? 'X' : 'X,Y';
  const source = [
    `${TYPE_NAMES[gives]} FUNCTION ${name}(${args})`,
    `${TYPE_NAMES[takes]} ${args}`,
    `${name}=${name}(${args})`,
    'END',
  ];
  return objectCodeOf(compile(source.map((line) => encodeText(`      ${line}`))).units[0]!).routine;
}
