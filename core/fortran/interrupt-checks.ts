/**
 * Ordinary code takes the standard fix-up for an arithmetic error and runs on. But a user's error
 * exit must be called before the fix-up. So in a program that names an exit, each operation that
 * can go wrong is done on its own and followed by a test, which stops for the host if it did go
 * wrong.
 */

import { writeHexFloat } from '../media/hex-float';
import {
  addressOf,
  type Area,
  type Cell,
  constant,
  type Effect,
  type Instruction,
  type Label,
  operation,
  type Routine,
  type Term,
  valueOf,
} from './ir';
import { EXIT_ARGUMENT } from './library/error-routines';
import { takesComplex } from './library/mathematics';
import { RETURN_CODE } from './linkage';
import { temporaryIn } from './names/scope';
import { mapEffect, mapTerm } from './optimise/rewrite';
import { I64 } from './wasm/encoding';
import { OPERATIONS } from './wasm/operations';

type OperationTerm = Extract<Term, { kind: 'operation' }>;

/**
 * Whether a routine may name an error exit. A call to a subprogram that was passed in counts, since
 * that might be ERRSET.
 */
export function namesErrorExit({ body }: Routine): boolean {
  return body.some(
    ({ effect }) =>
      effect.kind === 'call' &&
      (effect.callee === 'ERRSET' || typeof effect.callee !== 'string') &&
      effect.actuals[EXIT_ARGUMENT]?.type === 'subprogram',
  );
}

/** The added instructions cost no cycles. `work` takes the temporaries. */
export function withInterruptChecks(routine: Routine, work: Area): Routine {
  return { ...routine, body: routine.body.flatMap((each) => new Checker(each, work).rewrite()) };
}

const isLibraryCall = (term: Term | undefined): term is OperationTerm =>
  term?.kind === 'operation' && term.name === 'library';

/** An operand of the library, as the conversion of a value that the machine could hold. */
function asConversion(operand: Term): OperationTerm {
  if (operand.kind !== 'double') return operand as OperationTerm;
  const bytes = new Uint8Array(4);
  writeHexFloat(bytes, 0, 4, operand.value);
  const bits = constant(new DataView(bytes.buffer).getInt32(0));
  return { kind: 'operation', name: 'shortToDouble', operands: [bits] };
}

class Checker {
  private readonly ahead: Effect[] = [];

  constructor(
    private readonly instruction: Instruction,
    private readonly work: Area,
  ) {}

  rewrite(): Instruction[] {
    const { instruction } = this;
    const last = {
      ...instruction,
      effect: mapEffect(instruction.effect, (term) => this.term(term)),
    };
    return [...this.ahead.map((effect) => ({ effect, place: last.place, cycles: 0 })), last];
  }

  private term(whole: Term): Term {
    return mapTerm(whole, (term) => {
      if (term.kind !== 'operation') return undefined;
      const [first] = term.operands;
      if (isLibraryCall(first)) return this.libraryCall(term, first);
      if (!OPERATIONS[term.name].faults) return undefined;
      const result = this.keep({ ...term, operands: term.operands.map((each) => this.term(each)) });
      this.check(result, [result, result], [], null);
      return valueOf(result);
    });
  }

  /** The arguments are kept side by side, so that an exit can change them and have another try. */
  private libraryCall(conversion: OperationTerm, call: OperationTerm): Term {
    const [number, ...doubles] = call.operands as [Term & { kind: 'constant' }, ...Term[]];
    const conversions = doubles.map(asConversion);
    const values = conversions.map(({ operands }) => this.term(operands[0]!));
    const cells = conversions.map(({ name }, index) => {
      const cell = temporaryIn(this.work, name === 'longToDouble' ? 8 : 4);
      this.ahead.push({ kind: 'assign', cell, value: values[index]! });
      return cell;
    });
    const again = Symbol();
    this.ahead.push({ kind: 'label', label: again });
    const operands = conversions.map(({ name }, index) => operation(name, valueOf(cells[index]!)));
    const result = this.keep({
      ...conversion,
      operands: [operation('library', number, ...operands)],
    });
    const second = cells[takesComplex(Number(number.value)) ? 2 : 1]!;
    this.check(result, [cells[0]!, second], cells, again);
    return valueOf(result);
  }

  private keep(value: OperationTerm): Cell {
    const cell = temporaryIn(this.work, OPERATIONS[value.name].signature?.result === I64 ? 8 : 4);
    this.ahead.push({ kind: 'assign', cell, value });
    return cell;
  }

  private check(result: Cell, args: [Cell, Cell], lent: Cell[], again: Label | null): void {
    const sound = Symbol();
    this.ahead.push(
      { kind: 'branch', condition: operation('not', operation('interrupted')), to: sound },
      {
        kind: 'request',
        request: { kind: 'interrupt', resultBytes: result.width },
        operands: [result, ...args].map(addressOf),
        cells: [result, ...lent],
      },
    );
    if (again) this.ahead.push({ kind: 'branch', condition: valueOf(RETURN_CODE), to: again });
    this.ahead.push({ kind: 'label', label: sound });
  }
}
