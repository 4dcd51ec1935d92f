/** Statements as they are written, before any name has a meaning. */

import type { DataType } from '../api';
import type { Position } from '../diagnostics';
import type { LabelUse } from './cards';

export interface Name {
  readonly name: string;
  readonly at: Position;
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '**';
export type Relation = 'LT' | 'LE' | 'EQ' | 'NE' | 'GT' | 'GE';
export type BinaryOperator = ArithmeticOperator | Relation | 'AND' | 'OR';

/** `text` may begin with a sign. */
export interface NumberConstant {
  readonly kind: 'number';
  readonly at: Position;
  readonly text: string;
}

export type Constant =
  | NumberConstant
  | { kind: 'complex'; at: Position; real: NumberConstant; imaginary: NumberConstant }
  | { kind: 'logical'; at: Position; value: boolean }
  | { kind: 'literal'; at: Position; bytes: Uint8Array }
  | { kind: 'hexadecimal'; at: Position; digits: string };

/** A variable, an array element or a function reference. */
export interface Reference extends Name {
  readonly kind: 'reference';
  readonly args: Expression[] | null;
}

export type Expression =
  | Constant
  | Reference
  | { kind: 'label'; at: Position; label: LabelUse }
  | { kind: 'unary'; at: Position; operator: '+' | '-' | 'NOT' | '()'; operand: Expression }
  | { kind: 'binary'; at: Position; operator: BinaryOperator; left: Expression; right: Expression };

export interface LoopControl {
  readonly variable: Reference;
  readonly first: Expression;
  readonly last: Expression;
  readonly step: Expression | null;
}

export interface ImpliedDo {
  readonly kind: 'implied-do';
  readonly at: Position;
  readonly items: ListItem[];
  readonly control: LoopControl;
}

export type ListItem = Expression | ImpliedDo;

export interface Declarator extends Name {
  readonly bounds: Expression[] | null;
}

export interface RepeatedConstant {
  readonly count: number;
  readonly constant: Constant;
}

export interface DataGroup {
  readonly targets: ListItem[];
  readonly values: RepeatedConstant[];
}

export interface Dummy extends Name {
  /** Written between slashes. */
  readonly byLocation: boolean;
}

/** The asterisks that stand for statement numbers are left out of `dummies`. */
export interface EntryPoint extends Name {
  readonly dummies: Dummy[];
}

export type Heading =
  | { kind: 'program'; name: Name }
  | { kind: 'subroutine'; entry: EntryPoint }
  | { kind: 'function'; entry: EntryPoint; type: DataType | null }
  | { kind: 'block-data' };

export interface TypedDeclarator extends Declarator {
  readonly type: DataType;
  readonly values: RepeatedConstant[] | null;
}

export type Declaration =
  | { kind: 'type'; declarators: TypedDeclarator[] }
  | { kind: 'implicit'; rules: { type: DataType; letters: string }[] }
  | { kind: 'dimension'; declarators: Declarator[] }
  | { kind: 'common'; blocks: { name: string; members: Declarator[] }[] }
  | { kind: 'equivalence'; groups: Reference[][] }
  | { kind: 'external'; names: Name[] }
  | { kind: 'generic' }
  | { kind: 'namelist'; groups: { name: Name; members: Name[] }[] }
  | { kind: 'data'; groups: DataGroup[] }
  | { kind: 'format'; text: Uint8Array };

export interface Transfer {
  readonly kind: 'transfer';
  readonly direction: 'read' | 'write';
  readonly unit: Expression;
  readonly record: Expression | null;
  /** A FORMAT's number, an array or a NAMELIST, an asterisk, or nothing. */
  readonly format: LabelUse | Name | 'list' | null;
  readonly end: LabelUse | null;
  readonly err: LabelUse | null;
  readonly items: ListItem[];
}

export interface FileDefinition {
  readonly unit: number;
  readonly records: number;
  readonly size: number;
  readonly form: 'L' | 'E' | 'U';
  readonly associated: Name;
}

export type IoAction =
  | Transfer
  | { kind: 'position'; motion: 'rewind' | 'backspace' | 'endfile'; unit: Expression }
  | { kind: 'find'; unit: Expression; record: Expression }
  | { kind: 'define-file'; files: FileDefinition[] };

export type Action =
  | IoAction
  /** Or a statement function, which looks the same. */
  | { kind: 'assignment'; target: Reference; value: Expression }
  | { kind: 'assign'; label: LabelUse; variable: Reference }
  | { kind: 'go-to'; label: LabelUse }
  | { kind: 'computed-go-to'; labels: LabelUse[]; index: Expression }
  | { kind: 'assigned-go-to'; variable: Reference; labels: LabelUse[] | null }
  | { kind: 'arithmetic-if'; value: Expression; labels: [LabelUse, LabelUse, LabelUse] }
  | { kind: 'logical-if'; condition: Expression; action: Action }
  | { kind: 'do'; terminal: LabelUse; control: LoopControl }
  | { kind: 'call'; routine: Name; args: Expression[] }
  | { kind: 'return'; alternate: Expression | null }
  | { kind: 'stop'; code: number }
  | { kind: 'pause'; text: string }
  | { kind: 'continue' };

export type Body =
  | { role: 'heading'; heading: Heading }
  | { role: 'declaration'; declaration: Declaration }
  | { role: 'action'; action: Action }
  | { role: 'entry'; entry: EntryPoint }
  | { role: 'end' }
  /**
   * A statement with a fault. It is kept for its label, so that each use of the label is not
   * reported as a further fault.
   */
  | { role: 'faulty' };

export type Statement = Body & { readonly at: Position; readonly label: LabelUse | null };
