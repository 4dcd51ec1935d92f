/** Gives expressions their meaning. Function references become instructions ahead of the statement. */

import type { DataType } from '../api';
import { type Position, SourceError } from '../diagnostics';
import { type Actual, addressOf, constant, operation, type Term, valueOf } from '../ir';
import { STANDARD_FUNCTIONS } from '../library/functions';
import { MAX_EXPRESSION_DEPTH } from '../limits';
import { RESULT_REGISTERS } from '../linkage';
import type { Budget } from '../names/budget';
import { integerOf, realBytes, typeOfNumber } from '../names/constants';
import { checkSubscriptCount, undimensioned } from '../names/equivalence';
import type { Meaning, Scope, StatementFunction } from '../names/scope';
import { tooDeep } from '../syntax/expressions';
import type { Constant, Expression, Name, NumberConstant, Reference } from '../syntax/tree';
import { combine, compare, negate, numeric, power } from './arithmetic';
import type { Builder } from './builder';
import { standardFunction } from './standard-functions';
import { convert, scalar, termOf, type Value, valueOfBytes } from './values';
import { element, inTemporary, read, type Variable, wholeVariable } from './variables';

export class Expressions {
  /** The names that the linker must find, and where each is first used. */
  readonly externals = new Map<string, Position>();
  /** The standard functions that were compiled in place. */
  readonly standard = new Set<string>();
  private readonly scope: Scope;
  /** The dummy arguments of the statement function that is being written out. */
  private bindings: ReadonlyMap<string, Variable> = new Map();
  private depth = 0;

  constructor(
    private readonly builder: Builder,
    private readonly budget: Budget,
    /** Standard names that are the user's own. */
    private readonly replaced: ReadonlySet<string>,
  ) {
    this.scope = builder.scope;
  }

  value(expression: Expression): Value {
    this.budget.spendInStatement(expression.at);
    try {
      if (++this.depth > MAX_EXPRESSION_DEPTH) throw tooDeep(expression.at);
      return this.evaluate(expression);
    } finally {
      this.depth--;
    }
  }

  as(type: DataType, expression: Expression): Value {
    return convert(this.value(expression), type, expression.at);
  }

  integer(expression: Expression): Term {
    return termOf(this.as('I4', expression));
  }

  condition(expression: Expression): Term {
    return termOf(this.as('L4', expression));
  }

  /** Whether this names a variable, an array or an element, and so has an address of its own. */
  isVariable(expression: Expression): expression is Reference {
    if (expression.kind !== 'reference') return false;
    if (this.bindings.has(expression.name)) return true;
    return !expression.args || this.scope.find(expression).bounds !== null;
  }

  /** An array's name alone stands for its start, if `whole` allows it. */
  variable(reference: Reference, whole = false): Variable {
    const { name, args } = reference;
    const bound = this.bindings.get(name);
    const meaning = bound ? null : this.scope.use(reference, 'variable');
    if (args && !meaning?.bounds) throw undimensioned(reference);
    if (!meaning) return bound!;
    if (!meaning.bounds || (whole && !args)) return wholeVariable(this.builder, meaning);
    checkSubscriptCount(reference, meaning.bounds.length);
    const subscripts = args!.map((subscript) => this.integer(subscript));
    return element(this.builder, meaning, subscripts);
  }

  /** What is passed for an argument, or written for an item of a list. */
  actual(expression: Expression): Actual {
    if (expression.kind === 'literal') {
      const address = addressOf(this.builder.literal(expression.bytes));
      return { type: 'literal', literalLength: expression.bytes.length, address, cells: [] };
    }
    if (!this.isVariable(expression)) {
      return { ...inTemporary(this.builder, this.value(expression)), literalLength: null };
    }
    const meaning = this.bindings.has(expression.name) ? null : this.scope.find(expression);
    if (meaning?.role !== 'subprogram') {
      return { ...this.variable(expression, true), literalLength: null };
    }
    const callee = this.callee(meaning, expression.at);
    const address: Term = typeof callee === 'string' ? { kind: 'procedure', name: callee } : callee;
    return { type: 'subprogram', literalLength: null, address, cells: [] };
  }

  call(name: Name, args: readonly Expression[], alternateReturns: number): void {
    const callee = this.callee(this.scope.use(name, 'subprogram'), name.at);
    const actuals = args.map((argument) => this.actual(argument));
    for (const { cells } of actuals) for (const cell of cells) this.builder.changed.add(cell);
    this.builder.emit({ kind: 'call', callee, actuals, alternateReturns });
  }

  /** Evaluates the definition with its dummies standing for `args`. */
  expand(type: DataType, { dummies, body }: StatementFunction, args: readonly Value[]): Value {
    const outer = this.bindings;
    this.bindings = new Map(
      dummies.map((dummy, index) => [dummy, inTemporary(this.builder, args[index]!)]),
    );
    try {
      return this.as(type, body);
    } finally {
      this.bindings = outer;
    }
  }

  private callee({ name, pointer }: Meaning, at: Position): string | Term {
    if (pointer) return valueOf(pointer);
    if (!this.externals.has(name)) this.externals.set(name, at);
    return name;
  }

  private evaluate(expression: Expression): Value {
    const { at } = expression;
    switch (expression.kind) {
      case 'reference':
        if (this.isVariable(expression)) return read(this.builder, this.variable(expression));
        return this.functionValue(expression);
      case 'label':
        throw new SourceError(at, 'SYNTAX', 'Only a CALL can pass a statement number.');
      case 'unary': {
        if (expression.operator === 'NOT') {
          return scalar('L4', operation('not', this.condition(expression.operand)));
        }
        const operand = this.value(expression.operand);
        if (expression.operator === '()') return operand;
        return expression.operator === '-' ? negate(numeric(operand, at)) : numeric(operand, at);
      }
      case 'binary': {
        const { operator } = expression;
        if (operator === 'AND' || operator === 'OR') {
          const operands = [expression.left, expression.right].map((side) => this.condition(side));
          return scalar('L4', operation(operator === 'AND' ? 'and' : 'or', ...operands));
        }
        const [left, right] = [this.value(expression.left), this.value(expression.right)];
        if (operator === '**') return power(this.builder, left, right, at);
        if (operator === '+' || operator === '-' || operator === '*' || operator === '/') {
          return combine(this.builder, operator, left, right, at);
        }
        return compare(operator, left, right, at);
      }
      default:
        return constantValue(expression);
    }
  }

  private functionValue(reference: Reference): Value {
    const { name, at } = reference;
    const args = reference.args!;
    const meaning = this.scope.find(reference);
    const type = this.scope.typeOf(name);
    const { definition } = meaning;
    if (definition) {
      const { length } = definition.dummies;
      if (args.length !== length) {
        const message = `${name} takes ${length} argument${length === 1 ? '' : 's'}.`;
        throw new SourceError(at, 'NUMBER ARG', message);
      }
      const types = definition.dummies.map((dummy) => this.scope.typeOf(dummy));
      return this.expand(
        type,
        definition,
        args.map((argument, index) => this.as(types[index]!, argument)),
      );
    }
    if (this.isStandard(meaning)) {
      this.standard.add(name);
      return standardFunction(
        this.builder,
        reference,
        args.map((argument) => this.value(argument)),
      );
    }
    if (meaning.role === 'variable') throw undimensioned(reference);
    this.call(reference, args, 0);
    const isLibrary = !meaning.declaredType && !meaning.pointer && !this.replaced.has(name);
    const result = (isLibrary && STANDARD_FUNCTIONS.get(name)?.gives) || type;
    const parts = RESULT_REGISTERS[result].map(valueOf);
    return read(this.builder, inTemporary(this.builder, { type: result, parts }));
  }

  private isStandard({ name, pointer, isExternal }: Meaning): boolean {
    return STANDARD_FUNCTIONS.has(name) && !pointer && !isExternal && !this.replaced.has(name);
  }
}

function numberValue(number: NumberConstant, type = typeOfNumber(number)): Value {
  if (type === 'I4') return scalar(type, constant(integerOf(number)));
  return valueOfBytes(type, realBytes(number, type === 'R8' ? 8 : 4));
}

function constantValue(written: Constant): Value {
  switch (written.kind) {
    case 'number':
      return numberValue(written);
    case 'logical':
      return scalar('L4', constant(Number(written.value)));
    case 'complex': {
      const halves = [written.real, written.imaginary];
      const isLong = halves.some(({ text }) => text.includes('D'));
      const parts = halves.map((half) => termOf(numberValue(half, isLong ? 'R8' : 'R4')));
      return { type: isLong ? 'C16' : 'C8', parts };
    }
    case 'literal': {
      const text = written.bytes;
      return { ...convert({ type: 'I4', parts: [], text }, 'I4', written.at), text };
    }
    case 'hexadecimal':
      throw new SourceError(written.at, 'SYNTAX', 'A hexadecimal constant is only for DATA.');
  }
}
