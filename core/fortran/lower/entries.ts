/**
 * What a subprogram does on the way in and out. As in IBM's compilers, a scalar argument is copied in,
 * and back again if it may have changed, unless it is written between slashes.
 */

import { SourceError } from '../diagnostics';
import { type Cell, constant, type Label, valueOf } from '../ir';
import { ARGUMENT_SLOTS, RESULT_REGISTERS, RETURN_CODE } from '../linkage';
import type { Meaning } from '../names/scope';
import type { EntryPoint, Expression } from '../syntax/tree';
import type { Lowering } from './input-output';
import { inCells, read, type Variable, write } from './variables';

export class Entries {
  /** Which entry was called, where there is more than one. */
  private readonly called: Cell | null;
  private readonly adjustable: { array: Meaning; needs: Set<string> }[] = [];

  constructor(
    private readonly lowering: Lowering,
    private readonly entries: readonly EntryPoint[],
    private readonly isFunction: boolean,
  ) {
    this.called = entries.length > 1 ? lowering.builder.scope.temporary(4) : null;
  }

  /** Checks an array's adjustable dimensions, which also shows their names to be variables. */
  adjust(array: Meaning): void {
    const { builder, expressions } = this.lowering;
    const bounds = array.bounds!.filter((_, index) => array.extents[index]!.kind === 'cell');
    if (bounds.length === 0) return;
    const needs = new Set([array.name]);
    for (const name of bounds.flatMap(namesIn)) {
      const { pointer, location } = builder.scope.find(name);
      if (!pointer && (location?.area.common ?? null) === null) {
        const message = `${name.name} is a dimension, so it must be an argument or in COMMON.`;
        throw new SourceError(name.at, 'DUMMY DIMENSION ERRORS', message);
      }
      needs.add(name.name);
    }
    builder.apart(() => bounds.forEach((bound) => expressions.integer(bound)));
    this.adjustable.push({ array, needs });
  }

  /** Call it once the body has shown what each argument is. */
  enter(index: number): void {
    const { builder, expressions } = this.lowering;
    const { dummies } = this.entries[index]!;
    if (this.called) builder.assign(this.called, constant(index));
    dummies.forEach((dummy, position) => {
      builder.assign(builder.scope.find(dummy).pointer!, valueOf(ARGUMENT_SLOTS[position]!));
    });
    for (const { own, callers } of this.copies(index)) write(builder, own, read(builder, callers));
    for (const { array, needs } of this.adjustable) {
      if (!dummies.some(({ name }) => needs.has(name))) continue;
      array.extents.forEach((extent, dimension) => {
        if (extent.kind !== 'cell') return;
        builder.assign(extent.cell, expressions.integer(array.bounds![dimension]!));
      });
    }
  }

  /**
   * Emits the way out. Call it before `enter`, whose copying in would otherwise count as a change
   * to every argument.
   */
  leave(alternate: Cell): void {
    const { builder } = this.lowering;
    const { scope, changed } = builder;
    const targets: Label[] = this.entries.map(() => Symbol());
    if (this.called) builder.emit({ kind: 'switch', index: valueOf(this.called), targets });
    this.entries.forEach((entry, index) => {
      builder.mark(targets[index]!);
      for (const { own, callers } of this.copies(index)) {
        if (own.cells.some((cell) => changed.has(cell)))
          write(builder, callers, read(builder, own));
      }
      if (this.isFunction) {
        const registers = RESULT_REGISTERS[scope.typeOf(entry.name)];
        const cells = scope.cellsOf(scope.find(entry));
        cells.forEach((cell, part) => builder.assign(registers[part]!, valueOf(cell)));
      } else {
        builder.assign(RETURN_CODE, valueOf(alternate));
      }
      builder.emit({ kind: 'return' });
    });
  }

  private copies(index: number): { own: Variable; callers: Variable }[] {
    const { scope } = this.lowering.builder;
    return this.entries[index]!.dummies.flatMap((dummy) => {
      const { cells, pointer } = scope.find(dummy);
      if (!cells) return [];
      const type = scope.typeOf(dummy.name);
      return [
        { own: inCells(type, cells), callers: { type, address: valueOf(pointer!), cells: [] } },
      ];
    });
  }
}

function namesIn(expression: Expression): Extract<Expression, { kind: 'reference' }>[] {
  if (expression.kind === 'reference') return [expression];
  if (expression.kind === 'unary') return namesIn(expression.operand);
  return expression.kind === 'binary' ? [expression.left, expression.right].flatMap(namesIn) : [];
}
