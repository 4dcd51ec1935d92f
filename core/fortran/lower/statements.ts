/** The executable statements. */

import { type Position, SourceError } from '../diagnostics';
import { type Cell, constant, type Label, operation, type Term, valueOf } from '../ir';
import { RETURN_CODE } from '../linkage';
import { isComplex } from '../names/constants';
import type { LabelUse } from '../syntax/cards';
import type { Action, Expression, Reference } from '../syntax/tree';
import { compareParts, integer, numeric } from './arithmetic';
import { type Lowering, lowerInputOutput, request } from './input-output';
import { integerVariable } from './loops';
import { partType, scalar, termOf, widthOf, zeroOf } from './values';
import { read, write } from './variables';

/** ASSIGN stores this plus an index: an unlikely value for a variable that was set any other way. */
const ASSIGNED_BASE = 0x7a00;

export class Statements {
  /** Where every RETURN goes, with its number in `alternate`. */
  readonly exit: Label = Symbol();
  readonly alternate: Cell;
  private readonly assignedJump: { label: Label; index: Cell };
  private readonly assignedLabels = new Map<number, Label>();

  constructor(
    private readonly lowering: Lowering,
    private readonly isMain: boolean,
    /** The statement numbers that the unit's ASSIGN statements name, each with an index from 0. */
    private readonly assignable: ReadonlyMap<number, number>,
  ) {
    const { scope } = lowering.builder;
    this.alternate = scope.temporary(4);
    this.assignedJump = { label: Symbol(), index: scope.temporary(4) };
  }

  lower(action: Exclude<Action, { kind: 'do' }>): void {
    const { builder, expressions, labels } = this.lowering;
    switch (action.kind) {
      case 'continue':
        return;
      case 'assignment': {
        const variable = expressions.variable(action.target);
        return write(builder, variable, expressions.as(variable.type, action.value));
      }
      case 'go-to':
        return builder.jump(labels.target(action.label));
      case 'computed-go-to':
        return this.choose(expressions.integer(action.index), action.labels);
      case 'assign': {
        const variable = integerVariable(expressions, action.variable);
        const index = this.assignable.get(action.label.number)!;
        this.assignedLabels.set(index, labels.target(action.label));
        return write(builder, variable, scalar(variable.type, constant(ASSIGNED_BASE + index)));
      }
      case 'assigned-go-to':
        for (const label of action.labels ?? []) labels.target(label);
        return this.goToAssigned(action.variable);
      case 'arithmetic-if':
        return this.arithmeticIf(action.value, action.labels);
      case 'logical-if':
        return this.logicalIf(expressions.condition(action.condition), action.action);
      case 'call': {
        const returns = action.args.flatMap((arg) => (arg.kind === 'label' ? [arg.label] : []));
        const args = action.args.filter(({ kind }) => kind !== 'label');
        expressions.call(action.routine, args, returns.length);
        return returns.length > 0 ? this.choose(valueOf(RETURN_CODE), returns) : undefined;
      }
      case 'return':
        return this.leave(action.alternate ? expressions.integer(action.alternate) : constant(0));
      case 'stop':
      case 'pause':
        return request(builder, action);
      default:
        return lowerInputOutput(action, this.lowering);
    }
  }

  leave(alternate: Term): void {
    const { builder } = this.lowering;
    if (this.isMain) return request(builder, { kind: 'stop', code: 0 });
    builder.assign(this.alternate, alternate);
    builder.jump(this.exit);
  }

  /** Emits the one switch that all the unit's assigned GO TOs share. */
  finish(): void {
    const { builder } = this.lowering;
    if (this.assignable.size === 0) return builder.mark(this.assignedJump.label);
    const targets = [...this.assignable.values()].map((index) => this.assignedLabels.get(index)!);
    builder.mark(this.assignedJump.label);
    builder.emit({ kind: 'switch', index: valueOf(this.assignedJump.index), targets });
  }

  /** Counts from 1. Any other number goes on to the next statement. */
  private choose(number: Term, uses: readonly LabelUse[]): void {
    const targets = uses.map((use) => this.lowering.labels.target(use));
    this.lowering.builder.emit({
      kind: 'switch',
      index: integer('-', number, constant(1)),
      targets,
    });
  }

  private goToAssigned(reference: Reference): void {
    const { builder, expressions } = this.lowering;
    const { label, index } = this.assignedJump;
    const stored = termOf(read(builder, integerVariable(expressions, reference)));
    builder.assign(index, integer('-', stored, constant(ASSIGNED_BASE)));
    const isWild = operation('outside', valueOf(index), constant(this.assignable.size));
    builder.branch(operation('not', isWild), label);
    const cause = `GO TO ${reference.name} found no statement number from an ASSIGN there.`;
    request(builder, { kind: 'abend', code: 'S0C1', cause });
  }

  private arithmeticIf(expression: Expression, uses: readonly LabelUse[]): void {
    const { builder, expressions, labels } = this.lowering;
    const value = numeric(expressions.value(expression), expression.at);
    if (isComplex(value.type)) throw noSign(expression.at);
    const [negative, zero, positive] = uses.map((use) => labels.target(use)) as [
      Label,
      Label,
      Label,
    ];
    const term = builder.share(termOf(value), widthOf(value.type));
    const branch = (relation: 'LT' | 'EQ' | 'LE', to: Label) =>
      builder.branch(compareParts(partType(value.type), relation, term, zeroOf(value.type)), to);
    if (negative === zero) branch('LE', zero);
    if (negative !== zero && negative !== positive) branch('LT', negative);
    if (zero !== negative && zero !== positive) branch('EQ', zero);
    builder.jump(positive);
  }

  private logicalIf(condition: Term, action: Action): void {
    const { builder, labels } = this.lowering;
    if (action.kind === 'go-to') return builder.branch(condition, labels.target(action.label));
    const after = Symbol();
    builder.branch(operation('not', condition), after);
    if (action.kind !== 'do') this.lower(action);
    builder.mark(after);
  }
}

const noSign = (at: Position) =>
  new SourceError(at, 'ILLEGAL TYPE', 'An arithmetic IF cannot test a COMPLEX value.');
