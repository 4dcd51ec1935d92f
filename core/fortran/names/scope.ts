/** What each name in a program unit means. */

import type { DataType } from '../api';
import { type Position, SourceError } from '../diagnostics';
import { ITEM_BYTES } from '../io/api';
import type { Area, Cell, Location, Term, Width } from '../ir';
import { MAX_REGION_BYTES } from '../limits';
import type { Expression, Name } from '../syntax/tree';

export interface StatementFunction {
  readonly dummies: readonly string[];
  readonly body: Expression;
}

const ROLES = {
  variable: 'a variable',
  subprogram: 'a subprogram',
  'statement-function': 'a statement function',
  namelist: 'a NAMELIST',
};
export type Role = keyof typeof ROLES;

export interface Meaning {
  readonly name: string;
  readonly at: Position;
  /** Null until a statement shows what it is. */
  role: Role | null;
  declaredType: DataType | null;
  bounds: readonly Expression[] | null;
  /** One for each bound. An adjustable one is a cell that is set on entry. */
  extents: readonly Term[];
  isExternal: boolean;
  /** For a dummy argument, what holds the argument's address. */
  pointer: Cell | null;
  byLocation: boolean;
  location: Location | null;
  /** A scalar's, or its two halves'. */
  cells: readonly Cell[] | null;
  definition: StatementFunction | null;
  members: Name[];
}

/** The width of each of a value's parts, of which a COMPLEX has two. */
export const PARTS: Record<DataType, readonly Width[]> = {
  I2: [2],
  I4: [4],
  L1: [1],
  L4: [4],
  R4: [4],
  R8: [8],
  C8: [4, 4],
  C16: [8, 8],
};

export const newArea = (common: string | null = null): Area => ({ common, sizeBytes: 0 });

export function extend(area: Area, sizeBytes: number, alignment: number): Location {
  const offset = Math.ceil(area.sizeBytes / alignment) * alignment;
  area.sizeBytes = offset + sizeBytes;
  return { area, offset };
}

export function temporaryIn(area: Area, width: Width): Cell {
  return { area, offset: extend(area, width, width).offset, width, shared: false };
}

export function cellsAt({ area, offset }: Location, type: DataType, shared: boolean): Cell[] {
  return PARTS[type].map((width, part) => ({ area, offset: offset + part * width, width, shared }));
}

export class Scope {
  readonly meanings = new Map<string, Meaning>();
  readonly implicit = new Map<string, DataType>();
  readonly commons = new Map<string, Area>();
  /** Placed in this order, so that running off the end of an array reaches no scalar of the unit's. */
  readonly work = newArea();
  readonly scalars = newArea();
  readonly arrays = newArea();

  find({ name, at }: Name): Meaning {
    let meaning = this.meanings.get(name);
    if (!meaning) {
      meaning = {
        name,
        at,
        role: null,
        declaredType: null,
        bounds: null,
        extents: [],
        isExternal: false,
        pointer: null,
        byLocation: false,
        location: null,
        cells: null,
        definition: null,
        members: [],
      };
      this.meanings.set(name, meaning);
    }
    return meaning;
  }

  /** Finds a name that is being used in `role`, which it must keep. */
  use(name: Name, role: Role): Meaning {
    const meaning = this.find(name);
    meaning.role ??= role;
    if (meaning.role === role) return meaning;
    const message = `${name.name} is ${ROLES[meaning.role]}, so it cannot be ${ROLES[role]} too.`;
    throw new SourceError(name.at, 'ID CONFLICT', message);
  }

  typeOf(name: string): DataType {
    const usual = name[0]! >= 'I' && name[0]! <= 'N' ? 'I4' : 'R4';
    return this.meanings.get(name)?.declaredType ?? this.implicit.get(name[0]!) ?? usual;
  }

  /** An adjustable extent counts as 1. */
  dimensionsOf({ extents }: Meaning): number[] {
    return extents.map((extent) => (extent.kind === 'constant' ? Number(extent.value) : 1));
  }

  sizeOf(meaning: Meaning): number {
    const elementBytes = ITEM_BYTES[this.typeOf(meaning.name)];
    return this.dimensionsOf(meaning).reduce((size, extent) => size * extent, elementBytes);
  }

  /** Gives a variable storage of the unit's own, unless it has some. */
  locate(meaning: Meaning): Location {
    if (meaning.location) return meaning.location;
    const sizeBytes = Math.min(this.sizeOf(meaning), MAX_REGION_BYTES);
    const alignment = PARTS[this.typeOf(meaning.name)][0]!;
    return (meaning.location = extend(
      meaning.bounds ? this.arrays : this.scalars,
      sizeBytes,
      alignment,
    ));
  }

  cellsOf(meaning: Meaning): readonly Cell[] {
    const location = this.locate(meaning);
    const shared = location.area !== this.scalars;
    return (meaning.cells ??= cellsAt(location, this.typeOf(meaning.name), shared));
  }

  temporary(width: Width): Cell {
    return temporaryIn(this.work, width);
  }
}
