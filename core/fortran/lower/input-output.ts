/** Statements of input and output become requests to the host. */

import { SourceError } from '../diagnostics';
import {
  type Cell,
  constant,
  type Label,
  type Request,
  type Term,
  type TransferEditing,
  type TransferStart,
  valueOf,
} from '../ir';
import { MAX_ARGUMENTS } from '../limits';
import { RETURN_CODE } from '../linkage';
import { undimensioned } from '../names/equivalence';
import type { Meaning } from '../names/scope';
import type { Expression, IoAction, ListItem, Name, Transfer } from '../syntax/tree';
import type { Builder } from './builder';
import type { Expressions } from './expressions';
import type { Labels } from './labels';
import { beginLoop, integerVariable } from './loops';
import { elementCount } from './variables';

type TransferRequest = Extract<Request, { kind: 'transfer' }>;

export interface Lowering {
  readonly builder: Builder;
  readonly expressions: Expressions;
  readonly labels: Labels;
}

export function request(builder: Builder, what: Request, ...operands: Term[]): void {
  builder.emit({ kind: 'request', request: what, operands, cells: [] });
}

export function lowerInputOutput(action: IoAction, lowering: Lowering): void {
  const { builder, expressions } = lowering;
  switch (action.kind) {
    case 'transfer':
      return new TransferStatement(action, lowering).lower();
    case 'position':
      return request(builder, { kind: action.motion }, expressions.integer(action.unit));
    case 'find': {
      const operands = [action.unit, action.record].map((part) => expressions.integer(part));
      return request(builder, { kind: 'find' }, ...operands);
    }
    case 'define-file':
      for (const { associated, ...file } of action.files) {
        const reference = { kind: 'reference', ...associated, args: null } as const;
        const { type, address, cells } = integerVariable(expressions, reference);
        // Any later statement on the unit sets the associated variable, from whatever routine, so
        // it must stay in storage.
        for (const cell of cells) cell.shared = true;
        const associatedType = type === 'I2' ? 'I2' : 'I4';
        request(builder, { kind: 'define-file', file, associatedType }, address);
      }
  }
}

/** Gathers as much of a READ or WRITE as it can into each request. */
class TransferStatement {
  private start: TransferStart | null = null;
  private items: TransferRequest['items'][number][] = [];
  private operands: Term[] = [];
  private cells: Cell[] = [];
  private readonly over: Label = Symbol();
  private readonly reads: boolean;

  constructor(
    private readonly statement: Transfer,
    private readonly lowering: Lowering,
  ) {
    this.reads = statement.direction === 'read';
  }

  lower(): void {
    const { unit, record, end, err, items } = this.statement;
    const { builder, expressions } = this.lowering;
    this.operands.push(expressions.integer(unit));
    if (record) this.operands.push(expressions.integer(record));
    this.start = {
      editing: this.editing(),
      isDirect: record !== null,
      hasEnd: end !== null,
      hasErr: err !== null,
    };
    this.list(items);
    this.send(true);
    builder.mark(this.over);
  }

  private editing(): TransferEditing {
    const { format, items } = this.statement;
    const { builder, expressions, labels } = this.lowering;
    if (format === null) return { kind: 'unformatted' };
    if (format === 'list') return { kind: 'list' };
    if ('number' in format) return { kind: 'format', text: labels.format(format) };
    const meaning = builder.scope.find(format);
    if (meaning.role === 'namelist') {
      if (items[0]) throw new SourceError(items[0].at, 'SYNTAX', 'A NAMELIST takes no list.');
      const variables = meaning.members.map((member) => this.member(member));
      return { kind: 'namelist', name: meaning.name, variables };
    }
    if (!meaning.bounds) {
      const message = `${format.name} is neither a NAMELIST nor an array that could hold a format.`;
      throw new SourceError(format.at, 'ILLEGAL TYPE', message);
    }
    const array = expressions.variable({ kind: 'reference', ...format, args: null }, true);
    this.operands.push(array.address);
    return { kind: 'stored-format' };
  }

  private member(member: Name) {
    const { scope } = this.lowering.builder;
    const meaning: Meaning = scope.find(member);
    if (meaning.pointer && (meaning.bounds || meaning.byLocation)) {
      const message = `${member.name} is an argument, so it cannot be in a NAMELIST.`;
      throw new SourceError(member.at, 'ID CONFLICT', message);
    }
    if (!meaning.bounds) this.cells.push(...scope.cellsOf(meaning));
    const { name } = member;
    const dimensions = scope.dimensionsOf(meaning);
    return { name, type: scope.typeOf(name), dimensions, location: scope.locate(meaning) };
  }

  private list(items: readonly ListItem[]): void {
    const { builder, expressions } = this.lowering;
    for (const item of items) {
      if (item.kind !== 'implied-do') {
        this.item(item);
        continue;
      }
      this.send(false);
      const endLoop = beginLoop(builder, expressions, item.control);
      this.list(item.items);
      this.send(false);
      endLoop();
    }
  }

  private item(item: Expression): void {
    const { builder, expressions } = this.lowering;
    if (this.reads && item.kind !== 'reference') {
      throw new SourceError(item.at, 'SYNTAX', 'A READ can only set variables and arrays.');
    }
    if (this.reads && item.kind === 'reference' && item.args && !builder.scope.find(item).bounds) {
      throw undimensioned(item);
    }
    // The order of items matters: a subscript may be read by an earlier item, and a function may
    // change an earlier item.
    const isPlain = item.kind === 'reference' ? !item.args : item.kind === 'literal';
    const mustWait =
      !isPlain && (this.reads ? this.items.length > 0 : !expressions.isVariable(item));
    if (mustWait || this.operands.length + 2 > MAX_ARGUMENTS) this.send(false);

    const { type, address, cells, literalLength } = expressions.actual(item);
    if (type === 'subprogram' || type === 'unknown') {
      throw new SourceError(item.at, 'ID CONFLICT', 'A subprogram cannot be in this list.');
    }
    const isWhole = item.kind === 'reference' && !item.args;
    const count = isWhole ? elementCount(builder.scope.find(item)) : constant(literalLength ?? 1);
    this.items.push(type === 'literal' ? 'text' : type);
    this.operands.push(address, count);
    this.cells.push(...cells);
  }

  private send(finishes: boolean): void {
    const { start, items, operands, cells, over } = this;
    if (!finishes && !start && items.length === 0) return;
    const { builder, labels } = this.lowering;
    const { direction, end, err } = this.statement;
    const what = { kind: 'transfer', direction, start, items, finishes } as const;
    builder.emit({ kind: 'request', request: what, operands, cells });
    if (this.reads) for (const cell of cells) builder.changed.add(cell);
    [this.start, this.items, this.operands, this.cells] = [null, [], [], []];

    if (finishes && !end && !err) return;
    // In the order of TRANSFER_OUTCOMES.
    const next = Symbol();
    const exits = [end, err].map((exit) => (exit ? labels.target(exit) : over));
    if (end || err) {
      builder.emit({
        kind: 'switch',
        index: valueOf(RETURN_CODE),
        targets: [next, ...exits, over],
      });
    } else {
      builder.branch(valueOf(RETURN_CODE), over);
    }
    builder.mark(next);
  }
}
