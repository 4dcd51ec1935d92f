/**
 * What a program unit is compiled to, and what the linker turns into WebAssembly: a list of simple
 * instructions on words and doublewords. A REAL is only ever its 32 or 64 bits, so whatever a
 * program hides in one is moved intact.
 */

import type { Argument, DataType } from './api';
import type { DirectDefinition, Editing, NamelistVariable, SourcePlace } from './io/api';
import type { OperationName } from './wasm/operations';

export type Width = 1 | 2 | 4 | 8;

/** Storage that the linker places as a whole. */
export interface Area {
  /** The name of a COMMON block, which is the same storage in every unit; otherwise null. */
  readonly common: string | null;
  sizeBytes: number;
}

export interface Location {
  readonly area: Area;
  readonly offset: number;
}

/** A scalar, or half of a COMPLEX one. Unless it is shared, it may be kept in a host register. */
export interface Cell extends Location {
  readonly width: Width;
  /** Something other than its name can reach it. */
  shared: boolean;
}

export type Term =
  /** A doubleword is a bigint. */
  | { readonly kind: 'constant'; readonly value: number | bigint }
  /** An IEEE double, for a comparison or the mathematical library. */
  | { readonly kind: 'double'; readonly value: number }
  | { readonly kind: 'cell'; readonly cell: Cell }
  /** Addresses count downwards: the next element of an array is found by subtracting. */
  | { readonly kind: 'address'; readonly location: Location }
  | ({ readonly kind: 'load' } & Access)
  /** The number that stands for a subprogram passed as an argument. */
  | { readonly kind: 'procedure'; readonly name: string }
  | { readonly kind: 'operation'; readonly name: OperationName; readonly operands: Term[] };

export interface Access {
  readonly width: Width;
  readonly address: Term;
  readonly offset: number;
}

/** Labels are told apart by identity. */
export type Label = symbol;

export interface Actual {
  readonly type: Argument['type'];
  readonly literalLength: number | null;
  readonly address: Term;
  /** The scalar at that address, if it is one. */
  readonly cells: readonly Cell[];
}

export type Effect =
  | { readonly kind: 'label'; readonly label: Label }
  | { readonly kind: 'assign'; readonly cell: Cell; readonly value: Term }
  | ({ readonly kind: 'store'; readonly value: Term } & Access)
  | { readonly kind: 'jump'; readonly to: Label }
  | { readonly kind: 'branch'; readonly condition: Term; readonly to: Label }
  /** Goes on to the next instruction if there is no such target. */
  | { readonly kind: 'switch'; readonly index: Term; readonly targets: readonly Label[] }
  | CallEffect
  | { readonly kind: 'return' }
  /** Asks the host, which answers in RETURN_CODE. It may look at `cells`, and a READ changes them. */
  | {
      readonly kind: 'request';
      readonly request: Request;
      readonly operands: readonly Term[];
      readonly cells: readonly Cell[];
    };

export type Setting = Extract<Effect, { kind: 'assign' | 'store' }>;

/** The callee answers in the linkage area. */
export interface CallEffect {
  readonly kind: 'call';
  /** A name, or a term that gives the number of a subprogram that was passed in. */
  readonly callee: string | Term;
  readonly actuals: readonly Actual[];
  readonly alternateReturns: number;
}

export interface Place extends SourcePlace {
  /** Where the routine is called, if its code has been put in place of the call. */
  readonly caller?: Place;
}

export interface Instruction {
  readonly effect: Effect;
  readonly place: Place;
  /** What it takes on a 360/195. */
  readonly cycles: number;
}

export type TransferEditing =
  | Extract<Editing, { kind: 'format' | 'unformatted' | 'list' }>
  /** Its operand is the array's address. */
  | { readonly kind: 'stored-format' }
  | {
      readonly kind: 'namelist';
      readonly name: string;
      readonly variables: readonly (Omit<NamelistVariable, 'address'> & { location: Location })[];
    };

export interface TransferStart {
  readonly editing: TransferEditing;
  readonly isDirect: boolean;
  readonly hasEnd: boolean;
  readonly hasErr: boolean;
}

/** The answers to a transfer, by number. */
export const TRANSFER_OUTCOMES = ['ok', 'end', 'error', 'skip'] as const;

export type Request =
  /**
   * All or part of a READ or WRITE. With `start`, the operands begin with the unit, the record if it
   * is direct, and the editing's. An address and a count follow for each item.
   */
  | {
      readonly kind: 'transfer';
      readonly direction: 'read' | 'write';
      readonly start: TransferStart | null;
      readonly items: readonly (DataType | 'text')[];
      readonly finishes: boolean;
    }
  /** The operands are the unit and, for FIND, the record. */
  | { readonly kind: 'rewind' | 'backspace' | 'endfile' | 'find' }
  /** The operand is the associated variable's address. */
  | {
      readonly kind: 'define-file';
      readonly file: Omit<DirectDefinition, 'associated'>;
      readonly associatedType: 'I2' | 'I4';
    }
  /**
   * An operation has gone wrong. The operands are the addresses of its result and two arguments, and
   * the answer is whether to do it again.
   */
  | { readonly kind: 'interrupt'; readonly resultBytes: number }
  | { readonly kind: 'stop'; readonly code: number }
  | { readonly kind: 'pause'; readonly text: string }
  | { readonly kind: 'abend'; readonly code: string; readonly cause: string };

export interface Initial extends Location {
  readonly bytes: Uint8Array;
  /** How many times the bytes follow one another. */
  readonly count: number;
}

export interface Routine {
  readonly name: string;
  readonly entries: readonly { readonly name: string; readonly label: Label }[];
  readonly body: readonly Instruction[];
  /** Its own storage, in the order in which it is placed. */
  readonly areas: readonly Area[];
  readonly commons: readonly Area[];
  readonly initial: readonly Initial[];
}

export const constant = (value: number | bigint): Term => ({ kind: 'constant', value });
export const double = (value: number): Term => ({ kind: 'double', value });
export const valueOf = (cell: Cell): Term => ({ kind: 'cell', cell });
export const addressOf = (location: Location): Term => ({ kind: 'address', location });
export const operation = (name: OperationName, ...operands: Term[]): Term => ({
  kind: 'operation',
  name,
  operands,
});

/** The term that reads what is set. */
export const targetOf = (effect: Setting): Term =>
  effect.kind === 'assign'
    ? valueOf(effect.cell)
    : { kind: 'load', width: effect.width, address: effect.address, offset: effect.offset };

export function sameTerm(a: Term, b: Term): boolean {
  if (a.kind === 'constant' && b.kind === 'constant') return a.value === b.value;
  if (a.kind === 'cell' && b.kind === 'cell') return a.cell === b.cell;
  if (a.kind === 'address' && b.kind === 'address') {
    return a.location.area === b.location.area && a.location.offset === b.location.offset;
  }
  if (a.kind === 'load' && b.kind === 'load') {
    return a.width === b.width && a.offset === b.offset && sameTerm(a.address, b.address);
  }
  if (a.kind !== 'operation' || b.kind !== 'operation' || a.name !== b.name) return false;
  return a.operands.every((operand, index) => sameTerm(operand, b.operands[index]!));
}

export function visitTerms(term: Term, visit: (term: Term) => void): void {
  visit(term);
  if (term.kind === 'load') visitTerms(term.address, visit);
  if (term.kind === 'operation') for (const operand of term.operands) visitTerms(operand, visit);
}

/** The terms that an instruction evaluates. */
export function termsOf(effect: Effect): readonly Term[] {
  switch (effect.kind) {
    case 'label':
    case 'jump':
    case 'return':
      return [];
    case 'assign':
      return [effect.value];
    case 'store':
      return [effect.address, effect.value];
    case 'branch':
      return [effect.condition];
    case 'switch':
      return [effect.index];
    case 'call': {
      const addresses = effect.actuals.map(({ address }) => address);
      return typeof effect.callee === 'string' ? addresses : [effect.callee, ...addresses];
    }
    case 'request':
      return effect.operands;
  }
}

/** The scalars that an instruction hands over by address, to be read or changed. */
export function lentCells(effect: Effect): readonly Cell[] {
  if (effect.kind === 'call') return effect.actuals.flatMap(({ cells }) => cells);
  return effect.kind === 'request' ? effect.cells : [];
}

export function targetsOf(effect: Effect): readonly Label[] {
  if (effect.kind === 'jump' || effect.kind === 'branch') return [effect.to];
  return effect.kind === 'switch' ? effect.targets : [];
}
