/** Reads a unit's declarations, wherever they stand, and places what they say must lie together. */

import type { DataType } from '../api';
import { type Diagnostics, SourceError } from '../diagnostics';
import { constant, valueOf } from '../ir';
import { MAX_ENTRY_STATEMENTS, MAX_REGION_BYTES } from '../limits';
import type {
  DataGroup,
  Declaration,
  Declarator,
  EntryPoint,
  Heading,
  Reference,
  Statement,
} from '../syntax/tree';
import { evaluate } from './constants';
import { placeEquivalences } from './equivalence';
import { extend, type Meaning, newArea, Scope } from './scope';

/** Room for the longest type, since a function's entries share their result. */
const RESULT_BYTES = 16;

export interface Declared {
  readonly scope: Scope;
  readonly heading: Heading | null;
  /** The heading's first, then the ENTRY statements'. */
  readonly entries: readonly EntryPoint[];
  readonly data: readonly DataGroup[];
}

export function declare(statements: readonly Statement[], diagnostics: Diagnostics): Declared {
  const first = statements[0];
  const reader = new Declarations(first?.role === 'heading' ? first.heading : null, diagnostics);
  for (const statement of statements) diagnostics.attempt(() => reader.read(statement));
  reader.place();
  return reader;
}

class Declarations implements Declared {
  readonly scope = new Scope();
  readonly entries: EntryPoint[] = [];
  readonly data: DataGroup[] = [];
  private readonly inCommon = new Map<Meaning, string>();
  private readonly equivalences: Reference[][] = [];

  constructor(
    readonly heading: Heading | null,
    private readonly diagnostics: Diagnostics,
  ) {}

  read(statement: Statement): void {
    if (statement.role === 'declaration') this.declaration(statement.declaration);
    if (statement.role === 'heading' && 'entry' in statement.heading) {
      const { heading } = statement;
      if (heading.kind === 'function') this.scope.find(heading.entry).declaredType = heading.type;
      this.entry(heading.entry);
    }
    if (statement.role !== 'entry') return;
    if (this.entries.length > 0) return this.entry(statement.entry);
    const message = 'ENTRY belongs in a SUBROUTINE or a FUNCTION.';
    throw new SourceError(statement.at, 'ILLEGAL STA.', message);
  }

  place(): void {
    const { scope } = this;
    this.each([...scope.meanings.values()], (meaning) => this.measure(meaning));
    this.each([...this.inCommon], ([meaning, name]) => {
      if (!scope.commons.has(name)) scope.commons.set(name, newArea(name));
      refuseDummy(meaning, 'COMMON');
      // As in IBM's compilers, no padding is put between the variables of a COMMON block.
      meaning.location = extend(scope.commons.get(name)!, scope.sizeOf(meaning), 1);
    });
    placeEquivalences(this.equivalences, scope, this.diagnostics);
    if (this.heading?.kind === 'function' && this.entries.length > 1) {
      const results = this.entries.map((entry) => scope.find(entry));
      const shared = results[0]!.location ?? extend(scope.arrays, RESULT_BYTES, 8);
      for (const result of results) result.location ??= shared;
    }
    for (const meaning of scope.meanings.values()) {
      if (meaning.bounds && !meaning.pointer) scope.locate(meaning);
    }
  }

  private each<T>(items: readonly T[], work: (item: T) => void): void {
    for (const item of items) this.diagnostics.attempt(() => work(item));
  }

  private entry(entry: EntryPoint): void {
    const { scope } = this;
    if (this.entries.length > MAX_ENTRY_STATEMENTS) {
      this.diagnostics.giveUp(
        entry.at,
        `A subprogram has at most ${MAX_ENTRY_STATEMENTS} ENTRY statements.`,
      );
    }
    if (this.entries.some(({ name }) => name === entry.name)) {
      throw new SourceError(entry.at, 'ID CONFLICT', `${entry.name} is already an entry's name.`);
    }
    this.entries.push(entry);
    scope.use(entry, this.heading?.kind === 'function' ? 'variable' : 'subprogram');
    const listed = new Set([entry.name]);
    this.each(entry.dummies, (dummy) => {
      if (listed.has(dummy.name)) {
        throw new SourceError(dummy.at, 'ID CONFLICT', `${dummy.name} is here twice.`);
      }
      listed.add(dummy.name);
      const meaning = scope.find(dummy);
      meaning.pointer ??= scope.temporary(4);
      meaning.byLocation ||= dummy.byLocation;
    });
  }

  private declaration(declaration: Declaration): void {
    const { scope } = this;
    switch (declaration.kind) {
      case 'implicit':
        for (const { type, letters } of declaration.rules) {
          for (const letter of letters) scope.implicit.set(letter, type);
        }
        return;
      case 'type':
        return this.each(declaration.declarators, (declarator) => {
          this.type(declarator, declarator.type);
          this.dimension(declarator);
          const { name, at, values } = declarator;
          if (values)
            this.data.push({ targets: [{ kind: 'reference', name, at, args: null }], values });
        });
      case 'dimension':
        return this.each(declaration.declarators, (declarator) => this.dimension(declarator));
      case 'common':
        for (const { name, members } of declaration.blocks) {
          this.each(members, (member) => this.common(member, name));
        }
        return;
      case 'equivalence':
        for (const group of declaration.groups) this.equivalences.push(group);
        return;
      case 'external':
        return this.each(declaration.names, (name) => {
          scope.use(name, 'subprogram').isExternal = true;
        });
      case 'namelist':
        return this.each(declaration.groups, ({ name, members }) => {
          for (const member of members) scope.use(member, 'variable');
          const group = scope.use(name, 'namelist');
          group.members = group.members.concat(members);
        });
      case 'data':
        for (const group of declaration.groups) this.data.push(group);
    }
  }

  private type({ name, at }: Declarator, type: DataType): void {
    const meaning = this.scope.find({ name, at });
    if (meaning.declaredType !== null && meaning.declaredType !== type) {
      throw new SourceError(at, 'ID CONFLICT', `${name} already has another type.`);
    }
    meaning.declaredType = type;
  }

  private dimension(declarator: Declarator): void {
    if (!declarator.bounds) return;
    const { name, at } = declarator;
    const meaning = this.scope.use(declarator, 'variable');
    if (meaning.bounds) throw new SourceError(at, 'ID CONFLICT', `${name} already has dimensions.`);
    meaning.bounds = declarator.bounds;
  }

  private common(member: Declarator, block: string): void {
    const meaning = this.scope.use(member, 'variable');
    if (this.inCommon.has(meaning)) {
      throw new SourceError(member.at, 'ID CONFLICT', `${member.name} is already in COMMON.`);
    }
    this.inCommon.set(meaning, block);
    this.dimension(member);
  }

  private measure(meaning: Meaning): void {
    const { name, at, bounds, pointer } = meaning;
    if (!bounds) return;
    // These extents are used if the bounds are wrong, so that the fault is reported only once.
    meaning.extents = bounds.map(() => constant(1));
    if (this.entries.some((entry) => entry.name === name)) {
      throw new SourceError(at, 'ID CONFLICT', `A function's value cannot be an array.`);
    }
    const extents = bounds.map((bound) => {
      const extent = evaluate(bound);
      if (extent === null && pointer) return valueOf(this.scope.temporary(4));
      if (extent !== null && extent > 0) return constant(extent);
      const message = pointer
        ? 'A dimension is at least 1.'
        : `${name} is not an argument, so its dimensions must be constants of 1 or more.`;
      throw new SourceError(bound.at, 'DUMMY DIMENSION ERRORS', message);
    });
    if (!pointer && this.scope.sizeOf({ ...meaning, extents }) > MAX_REGION_BYTES) {
      throw new SourceError(at, 'SIZE', `${name} needs more than the 16M that a 360 can address.`);
    }
    meaning.extents = extents;
  }
}

function refuseDummy({ name, at, pointer }: Meaning, where: string): void {
  if (pointer)
    throw new SourceError(
      at,
      'ID CONFLICT',
      `${name} is an argument, so it cannot be in ${where}.`,
    );
}
