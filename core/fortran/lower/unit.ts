/** Compiles the statements of one program unit. */

import type { Task } from '../../sim/task';
import { type Diagnostics, type Position, SourceError } from '../diagnostics';
import { constant, type Label, type Place, type Routine } from '../ir';
import { MAX_DO_DEPTH } from '../limits';
import type { Budget } from '../names/budget';
import type { Declared } from '../names/declare';
import { initialValues } from '../names/initial-values';
import { GIVE_WAY, STATEMENTS_PER_SLICE } from '../slices';
import type { LabelUse } from '../syntax/cards';
import type { Action, Expression, Reference, Statement } from '../syntax/tree';
import { Builder } from './builder';
import { Entries } from './entries';
import { Expressions } from './expressions';
import type { Lowering } from './input-output';
import { Labels } from './labels';
import { beginLoop } from './loops';
import { Statements } from './statements';
import { convert, scalar } from './values';

export interface UnitSource {
  readonly name: string;
  readonly statements: readonly Statement[];
  readonly declared: Declared;
  readonly replaced: ReadonlySet<string>;
  placeOf(at: Position): Place;
}

interface OpenLoop {
  readonly terminal: LabelUse;
  readonly place: Place;
  end(): void;
}

export class UnitCompiler implements Lowering {
  readonly builder: Builder;
  readonly expressions: Expressions;
  readonly labels: Labels;
  private readonly statements: Statements;
  private readonly entries: Entries;
  private readonly loops: OpenLoop[] = [];
  /** Where each ENTRY statement stands. */
  private readonly entryLabels = new Map<string, Label>();
  private hasExecutable = false;

  constructor(
    private readonly source: UnitSource,
    private readonly diagnostics: Diagnostics,
    private readonly budget: Budget,
  ) {
    const { statements, declared } = source;
    this.builder = new Builder(declared.scope, source.placeOf(statements[0]!.at));
    this.expressions = new Expressions(this.builder, budget, source.replaced);
    this.labels = new Labels(statements, diagnostics);
    this.statements = new Statements(this, declared.entries.length === 0, assignable(statements));
    this.entries = new Entries(this, declared.entries, declared.heading?.kind === 'function');
  }

  *compile(): Task<Routine> {
    const { builder, source, diagnostics } = this;
    const { scope, data, entries, heading } = source.declared;
    const errorsBefore = diagnostics.errorCount;
    for (const group of data) {
      const values = diagnostics.attempt(() =>
        initialValues(group, scope, diagnostics, this.budget),
      );
      for (const value of values ?? []) builder.initial.push(value);
    }
    for (const meaning of [...scope.meanings.values()]) {
      if (meaning.bounds) diagnostics.attempt(() => this.entries.adjust(meaning));
    }
    for (const [index, statement] of source.statements.entries()) {
      if ((index + 1) % STATEMENTS_PER_SLICE === 0) yield GIVE_WAY;
      this.statement(statement);
    }
    for (const { terminal } of this.loops) {
      const message = `No statement numbered ${terminal.number} follows to end this DO.`;
      diagnostics.error(terminal.at, 'UNCLOSED DO LOOPS', message);
    }

    const names = heading?.kind === 'block-data' ? [] : entries.length > 0 ? entries : [source];
    const starts = names.map(({ name }) => ({ name, label: Symbol() }));
    this.statements.leave(constant(0));
    this.statements.finish();
    builder.mark(this.statements.exit);
    this.entries.leave(this.statements.alternate);
    if (entries.length === 0) builder.emit({ kind: 'return' });
    const isSound = diagnostics.errorCount === errorsBefore;
    const prologue = builder.apart(() => isSound && this.prologue(starts));
    return {
      name: source.name,
      entries: starts,
      body: prologue.concat(builder.body),
      areas: [scope.work, scope.scalars, scope.arrays],
      commons: [...scope.commons.values()],
      initial: builder.initial,
    };
  }

  /** The heading's entry comes last, so that it runs on into the body. */
  private prologue(starts: Routine['entries']): void {
    const { builder, source } = this;
    for (const [index, { name, label }] of [...starts.entries()].reverse()) {
      const entry = source.declared.entries[index];
      builder.mark(label);
      if (!entry) continue;
      builder.place = source.placeOf(entry.at);
      this.budget.startStatement();
      this.diagnostics.attempt(() => this.entries.enter(index));
      if (index > 0) builder.jump(this.entryLabels.get(name)!);
    }
  }

  private statement(statement: Statement): void {
    const { builder, diagnostics } = this;
    if (statement.role === 'heading' || statement.role === 'declaration') {
      // A DO that ends on a FORMAT was common enough, and harmless.
      return this.endLoops(statement);
    }
    builder.place = this.source.placeOf(statement.at);
    this.budget.startStatement();
    const label = this.labels.own(statement);
    if (label) builder.mark(label);
    if (statement.role === 'entry') {
      this.entryLabels.set(statement.entry.name, Symbol());
      builder.mark(this.entryLabels.get(statement.entry.name)!);
    }
    if (statement.role === 'action')
      diagnostics.attempt(() => this.action(statement.action, statement.at));
    this.endLoops(statement);
  }

  private action(action: Action, at: Position): void {
    if (this.source.declared.heading?.kind === 'block-data') {
      throw new SourceError(
        at,
        'BLOCK DATA PROGRAM ERRORS',
        'BLOCK DATA has no executable statements.',
      );
    }
    if (action.kind === 'assignment' && this.definesFunction(action.target)) {
      return this.defineFunction(action.target, action.value);
    }
    if (action.kind !== 'define-file') this.hasExecutable = true;
    if (action.kind !== 'do') return this.statements.lower(action);
    if (this.loops.length >= MAX_DO_DEPTH) {
      throw new SourceError(
        at,
        'ROLL SIZE EXCEEDED',
        `DO loops nest at most ${MAX_DO_DEPTH} deep.`,
      );
    }
    const end = beginLoop(this.builder, this.expressions, action.control);
    this.loops.push({ terminal: action.terminal, place: this.builder.place, end });
  }

  private endLoops({ label }: Statement): void {
    const outermost = this.loops.findIndex(({ terminal }) => terminal.number === label?.number);
    if (outermost < 0) return;
    for (const { terminal, place, end } of this.loops.splice(outermost).reverse()) {
      this.builder.place = place;
      end();
      if (terminal.number === label!.number) continue;
      const message = `This DO must end no later than the one round it, at ${label!.number}.`;
      this.diagnostics.error(terminal.at, 'UNCLOSED DO LOOPS', message);
    }
  }

  private definesFunction(target: Reference): boolean {
    if (this.hasExecutable || !target.args || this.builder.scope.find(target).bounds) return false;
    return target.args.every((dummy) => dummy.kind === 'reference' && !dummy.args);
  }

  private defineFunction(target: Reference, body: Expression): void {
    const { builder, expressions } = this;
    const { scope } = builder;
    const meaning = scope.use(target, 'statement-function');
    const dummies = (target.args as Reference[]).map(({ name }) => name);
    if (meaning.definition || meaning.pointer || new Set(dummies).size < dummies.length) {
      const message = `A statement function needs a new name, and a different one for each argument.`;
      throw new SourceError(target.at, 'ID CONFLICT', message);
    }
    const type = scope.typeOf(target.name);
    const zeros = dummies.map((dummy) =>
      convert(
        { ...scalar('I4', constant(0)), text: new Uint8Array() },
        scope.typeOf(dummy),
        target.at,
      ),
    );
    try {
      // A statement function is expanded once here and thrown away, so that a fault in it is
      // reported at its definition.
      builder.apart(() => expressions.expand(type, { dummies, body }, zeros));
      meaning.definition = { dummies, body };
    } finally {
      meaning.definition ??= {
        dummies,
        body: { kind: 'literal', at: body.at, bytes: new Uint8Array() },
      };
    }
  }
}

function assignable(statements: readonly Statement[]): Map<number, number> {
  const indexes = new Map<number, number>();
  for (const statement of statements) {
    if (statement.role !== 'action') continue;
    const action =
      statement.action.kind === 'logical-if' ? statement.action.action : statement.action;
    if (action.kind !== 'assign' || indexes.has(action.label.number)) continue;
    indexes.set(action.label.number, indexes.size);
  }
  return indexes;
}
