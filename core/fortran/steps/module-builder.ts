import type { Library, Step } from '../../os/program';
import type { Task } from '../../sim/task';
import { firstCall } from '..';
import type { Executable, ProgramUnit } from '../api';
import { inputItems, type InputItem, type Operand } from './control-statements';
import { LINK_ABANDONED, LINK_ERROR, LinkReport } from './link-report';
import { cardsOf, DamagedModule, type LoadModule, type ObjectModule } from './module-format';
import { readRecords } from './read-cards';
import { linkRegardless, recompile } from './stored-program';
import { suppliesMember, type FortranLibrary } from './supplied';

export interface BuildOptions {
  /** Search SYSLIB for the names that the input lacks. */
  readonly call: boolean;
  /** Mark the module executable in spite of errors. */
  readonly let: boolean;
  readonly list: boolean;
  readonly map: boolean;
}

export interface BuiltModule {
  readonly module: LoadModule;
  /** Null where the module is not executable. */
  readonly executable: Executable | null;
  readonly entryNames: ReadonlySet<string>;
}

/** Gathers one module from object decks, control statements and libraries. */
export class ModuleBuilder {
  readonly report = new LinkReport();
  readonly aliases: string[] = [];
  entry: string | undefined;

  private readonly parts: { module: ObjectModule; unit: ProgramUnit }[] = [];
  private readonly defined = new Set<string>();
  /** The entry point of the first load module in the input. */
  private inheritedEntry: string | undefined;
  /** From LIBRARY: where to look for a name, or with the empty string, not to. */
  private readonly callFrom = new Map<string, string>();
  /** From REPLACE: the units to leave out of the next module. */
  private readonly replaced = new Set<string>();
  private readonly libraries = new Map<string, { library: Library; members: Set<string> }>();
  /** Each is read once, so that members which include each other come to an end. */
  private readonly included = new Set<string>();

  constructor(
    private readonly step: Step,
    private readonly supplied: FortranLibrary,
    private readonly options: BuildOptions,
  ) {}

  get isEmpty(): boolean {
    return this.parts.length === 0;
  }

  /** `source` names the data set or member that the item is from. */
  *take(item: InputItem, source: string): Task {
    switch (item.kind) {
      case 'object':
        return yield* this.add(item.modules, source);
      case 'load':
        if (this.isEmpty) this.inheritedEntry = item.module.entry;
        return yield* this.add(item.module.modules, source);
      case 'damaged':
        return this.damaged(source, item.cause);
      case 'invalid':
        return this.report.problem('IEW0302', item.text.trim(), item.cause);
      case 'statement':
        if (this.options.list) this.report.say(`IEW0000     ${item.text.trim()}`);
        for (const operand of item.operands) {
          if (item.operation === 'INCLUDE') yield* this.include(operand);
          if (item.operation === 'ENTRY') this.entry ??= operand.name;
          if (item.operation === 'ALIAS') this.aliases.push(operand.name);
          if (item.operation === 'REPLACE') this.replaced.add(operand.name);
          if (item.operation !== 'LIBRARY') continue;
          for (const name of operand.list) this.callFrom.set(name, operand.name);
        }
    }
  }

  /** Null if there is nothing worth keeping. */
  *finish(): Task<BuiltModule | null> {
    const { report, options } = this;
    yield* this.callLibraries();
    if (report.conditionCode >= LINK_ABANDONED) return null;
    if (this.isEmpty) {
      report.problem('IEW0123', '', 'SYSLIN holds no object deck and includes no module.');
      return null;
    }

    const units = this.parts.map(({ unit }) => unit);
    const hasMain = units.some(({ kind }) => kind === 'main');
    const inherited = !hasMain && this.defined.has(this.inheritedEntry ?? '');
    const entry = this.entry ?? (inherited ? this.inheritedEntry : undefined);
    const { executable, unresolved, problems } = yield* linkRegardless(units, this.supplied, entry);
    for (const name of unresolved) this.unresolved(name, units);
    for (const { severity, message } of problems) {
      report.problem(severity === 'error' ? 'NSH550I' : 'NSH551I', '', message);
    }
    if (executable && options.map) {
      const libraryNames = executable.libraryNames.filter((name) => !unresolved.includes(name));
      report.map({ ...executable, libraryNames });
    }

    const tolerated = options.let ? LINK_ERROR : LINK_ERROR - 1;
    const runnable = report.conditionCode <= tolerated ? executable : null;
    return {
      module: {
        entry: executable?.entry ?? units[0]!.name,
        executable: runnable !== null,
        modules: this.parts.map(({ module }) => module),
      },
      executable: runnable,
      entryNames: this.defined,
    };
  }

  private unresolved(name: string, units: readonly ProgramUnit[]): void {
    const call = firstCall(units, name);
    const caller = call ? `At line ${call.line}, ${call.caller}` : 'The program';
    if (!this.options.call || this.callFrom.get(name) === '') {
      this.report.problem('IEW0461', name, `${caller} calls ${name}, which is left for later.`);
    } else {
      const hint = 'Is it misspelt, or an array with no DIMENSION?';
      this.report.problem(
        'IEW0132',
        name,
        `${caller} calls ${name}, which nothing defines. ${hint}`,
      );
    }
  }

  private damaged(source: string, cause: string): void {
    this.report.problem('NSH552I', source, `It cannot be used: ${cause}. Compile it again.`);
  }

  /** The first unit of a name stays, which is how a new one replaces a load module's. */
  private *add(modules: readonly ObjectModule[], source: string): Task {
    let units: ProgramUnit[];
    try {
      units = yield* recompile(this.step, modules);
    } catch (error) {
      if (!(error instanceof DamagedModule)) throw error;
      return this.damaged(source, error.message);
    }
    for (const [index, unit] of units.entries()) {
      if (this.replaced.has(unit.name)) continue;
      const isData = unit.kind === 'block-data';
      const isTwin = ({ unit: other }: { unit: ProgramUnit }) =>
        other.name === unit.name && (other.kind === 'block-data') === isData;
      if ((isData || this.defined.has(unit.name)) && this.parts.some(isTwin)) {
        this.report.say(`            ${unit.name} FROM ${source} GIVES WAY TO THE EARLIER ONE`);
        continue;
      }
      this.parts.push({ module: modules[index]!, unit });
      if (!isData) for (const name of [unit.name, ...unit.entryNames]) this.defined.add(name);
    }
    this.replaced.clear();
  }

  private *include({ name: ddname, list: members }: Operand): Task {
    const wanted = members.length > 0 ? members : [null];
    for (const member of wanted) {
      if (yield* this.read(ddname, member)) continue;
      if (member && suppliesMember(this.supplied, member)) continue;
      if (this.step.dd(ddname)) {
        this.report.problem('IEW0342', member!, `The library ${ddname} has no member ${member}.`);
      } else {
        this.report.problem('IEW0432', ddname, `INCLUDE needs a card //LKED.${ddname} DD ...`);
      }
    }
  }

  /** False if there is no such DD statement or member. */
  private *read(ddname: string, member: string | null): Task<boolean> {
    const source = member ? `${ddname}(${member})` : ddname;
    if (this.included.has(source)) return true;
    const dd = this.step.dd(ddname);
    if (!dd || (member && dd.kind === 'dummy')) return false;
    const records = member
      ? yield* this.member(ddname, member)
      : yield* readRecords(this.step, ddname);
    if (!records) return false;
    this.included.add(source);
    for (const item of inputItems(cardsOf(records))) yield* this.take(item, source);
    return true;
  }

  private *member(ddname: string, member: string): Task<Uint8Array[] | null> {
    if (!this.libraries.has(ddname)) {
      const library = yield* this.step.openLibrary(ddname);
      this.libraries.set(ddname, { library, members: new Set(library.members()) });
    }
    const { library, members } = this.libraries.get(ddname)!;
    return members.has(member) ? yield* library.read(member) : null;
  }

  /**
   * Searches the libraries for unresolved names. The units that it brings in join the loop, so
   * their own names are resolved too.
   */
  private *callLibraries(): Task {
    if (!this.options.call) return;
    for (const { unit } of this.parts) {
      for (const name of unit.externals) {
        if (!this.defined.has(name)) yield* this.read(this.callFrom.get(name) ?? 'SYSLIB', name);
      }
    }
  }
}
