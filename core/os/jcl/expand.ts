/** Reads a job's statements in order, expanding each procedure where it is called. */

import { adviceOnProcedure, type Software } from '../missing-software';
import {
  checkName,
  discardDds,
  joblibPlacer,
  noSuchStep,
  overridePlacer,
  stepPlacer,
  type DdPlacer,
} from './dd-placer';
import { checkKeyword, isExecKeyword } from './keywords';
import { MAX_JCL_CARDS, MAX_PROCEDURE_DATA_CARDS, MAX_PROCEDURE_DEPTH, MAX_STEPS } from './limits';
import type { Card } from './model';
import {
  asWritten,
  keywordsOf,
  readName,
  readParameters,
  wrong,
  type Keywords,
  type Parameter,
} from './parameters';
import { overrideExec, planDd, stepsCalled, type PlannedDd, type PlannedStep } from './plan';
import { JclError, LimitError, type Report } from './report';
import { readStatements, type Statement } from './statements';
import { Symbols } from './symbols';
import { rejectStatement } from './unknown-statements';

export interface SystemLibraries extends Software {
  /** The cards of a member of SYS1.PROCLIB, or null if there is none. */
  findProcedure(name: string): Uint8Array[] | null;
}

/** The job's own cards, or those of one call of a procedure. */
interface Frame {
  readonly deck: readonly Card[];
  readonly statements: Generator<Statement, void>;
  /** What the listing shows in columns 1 and 2. */
  readonly prefix: '//' | 'XX' | '++';
  /** The names of the calling EXEC statements, and of the procedures that they call. */
  readonly path: string[];
  readonly procedures: string[];
  readonly symbols: Symbols;
  /** The calling statement's keywords, which outrank the PROC statement's. */
  readonly given: Keywords;
  /** The symbols that the PROC statement names. */
  readonly declared: Set<string>;
  /** Null until there is somewhere for a DD statement to go. */
  placer: DdPlacer | null;
}

export class Expander {
  readonly steps: PlannedStep[] = [];
  readonly joblib: PlannedDd[] = [];
  private readonly inStream = new Map<string, readonly Card[]>();
  private cardCount = 0;
  private procedureDataCount = 0;

  constructor(
    private readonly report: Report,
    private readonly libraries: SystemLibraries,
    /** Takes the JOB statement and HASP's cards. */
    private readonly readHeading: (statement: Statement, symbols: Symbols) => void,
  ) {}

  expandJob(deck: readonly Card[]): void {
    const symbols = new Symbols();
    this.expand({
      deck,
      statements: readStatements(deck),
      prefix: '//',
      path: [],
      procedures: [],
      symbols,
      given: new Map(),
      declared: new Set(),
      placer: joblibPlacer(this.joblib, symbols),
    });
  }

  private expand(frame: Frame): void {
    const inProcedure = frame.path.length > 0;
    for (const statement of frame.statements) {
      const { kind, operation } = statement;
      if (kind === 'delimiter') continue;
      this.list(statement, frame);
      if (kind === 'null' || (inProcedure && kind === 'jcl' && operation === 'PEND')) return;
      for (const { severity, place, fault, plain } of statement.problems) {
        this.report[severity](place, fault, plain);
      }
      if (kind === 'control' && !inProcedure) this.readHeading(statement, frame.symbols);
      if (kind === 'jcl') this.report.attempt(() => this.obey(statement, frame));
    }
  }

  private list(statement: Statement, frame: Frame): void {
    const { cards, place, data } = statement;
    for (const card of cards.slice(0, MAX_JCL_CARDS)) {
      if (statement.kind !== 'control') card.text = frame.prefix + card.text.slice(2);
      this.report.cards.push(card);
    }
    if ((this.cardCount += cards.length) > MAX_JCL_CARDS) {
      const plain = `A job may have ${MAX_JCL_CARDS} JCL cards, counting its procedures'.`;
      throw new LimitError(place, 'limit', plain);
    }
    if (frame.path.length > 0) this.procedureDataCount += data?.length ?? 0;
    if (this.procedureDataCount > MAX_PROCEDURE_DATA_CARDS) {
      const plain = `A job's procedures may hold ${MAX_PROCEDURE_DATA_CARDS} data cards.`;
      throw new LimitError(place, 'limit', plain);
    }
  }

  private obey(statement: Statement, frame: Frame): void {
    const inProcedure = frame.path.length > 0;
    switch (statement.operation) {
      case 'JOB':
        if (!inProcedure) return this.readHeading(statement, frame.symbols);
        throw new JclError(
          statement.place,
          'invalidInProcedure',
          'A JOB statement cannot be here.',
        );
      case 'EXEC':
        return this.exec(statement, frame);
      case 'DD':
        return this.dd(statement, frame);
      case 'PROC':
        return inProcedure ? this.setDefaults(statement, frame) : this.define(statement, frame);
      case 'PEND':
        throw new JclError(
          statement.place,
          'misplacedPend',
          'No PROC statement goes with this PEND.',
        );
      case 'SET':
        for (const parameter of this.parameters(statement, frame.symbols)) {
          frame.symbols.assign(parameter);
        }
        return;
      default:
        return rejectStatement(statement, this.report);
    }
  }

  private parameters(statement: Statement, symbols: Symbols): Parameter[] {
    if (!isBroken(statement))
      return readParameters(symbols.substitute(statement), statement.operation);
    // The rest of a broken statement is still read, but a second fault in it is not reported.
    try {
      return readParameters(symbols.substitute(statement), statement.operation).slice(0, -1);
    } catch (error) {
      if (error instanceof JclError) return [];
      throw error;
    }
  }

  private dd(statement: Statement, frame: Frame): void {
    const { placer } = frame;
    const { name, place, cards } = statement;
    if (statement.implied && (!placer || this.steps.length === 0)) {
      const plain =
        'This card does not begin with //, and no step has begun whose data it could be.';
      throw new JclError(place, 'misplacedDd', plain);
    }
    if (!placer) {
      throw new JclError(place, 'misplacedDd', 'A DD statement comes before any EXEC statement.');
    }
    if (/^(JOBCAT|SYSCHK)$/.test(name) && this.steps.length === 0) {
      return this.report.note(place, 'ignoredStatement', `${name} has no effect here.`);
    }
    const parameters = this.report.attempt(() => this.parameters(statement, placer.symbols));
    const listedElsewhere = placer.place(name, planDd(statement, parameters ?? [], this.report));
    if (listedElsewhere) this.report.cards.length -= cards.length;
  }

  /** Keeps an in-stream procedure's cards, to be read afresh at each call. */
  private define(proc: Statement, frame: Frame): void {
    for (let next = frame.statements.next(); !next.done; next = frame.statements.next()) {
      const statement = next.value;
      if (statement.kind !== 'delimiter') this.list(statement, frame);
      if (statement.kind !== 'jcl' || statement.operation !== 'PEND') continue;
      checkName(proc.name, proc.place);
      if (!this.inStream.has(proc.name)) {
        this.inStream.set(proc.name, frame.deck.slice(proc.start, statement.start));
      }
      return;
    }
    throw new JclError(proc.place, 'noPend', `No PEND statement ends procedure ${proc.name}.`);
  }

  private setDefaults(proc: Statement, frame: Frame): void {
    if (frame.placer) {
      throw new JclError(
        proc.place,
        'misplacedProc',
        'PROC must be the first statement of a procedure.',
      );
    }
    // If a PROC statement defines no symbols, what stands in its operand field is a comment.
    if (!proc.operands.text.includes('=')) return;
    for (const parameter of this.parameters(proc, frame.symbols)) {
      frame.declared.add(parameter.keyword);
      const given = frame.given.get(parameter.keyword);
      this.report.attempt(() => {
        if (!given) frame.symbols.assign(parameter);
        else if (isExecKeyword(given.keyword)) frame.symbols.assign(given);
      });
    }
  }

  private exec(statement: Statement, frame: Frame): void {
    const { name, place, cards } = statement;
    const errorsBefore = this.report.errorCount;
    frame.placer = discardDds(frame.symbols);
    if (name !== '') this.report.attempt(() => checkName(name, place));
    const path = [...frame.path, name];
    const parameters = this.report.attempt(() => this.parameters(statement, frame.symbols)) ?? [];
    const keywords = keywordsOf(parameters, this.report);
    const positionals = parameters.filter(({ keyword, value }) => !keyword && value);
    const procedure =
      keywords.get('PROC') ?? (keywords.has('PGM') ? undefined : positionals.shift());
    for (const parameter of positionals) {
      const plain = `${asWritten(parameter)} is not KEYWORD=value. If it is part of PARM, put PARM's value in apostrophes.`;
      this.report.error(parameter.place, 'positional', plain);
    }

    const first = this.steps.length;
    if (procedure) this.report.attempt(() => this.call(procedure, keywords, path, frame));
    if (this.steps.length > first) return;

    // A call that failed leaves an empty step, so that what refers to it draws no further error.
    if (this.steps.length === MAX_STEPS) {
      throw new LimitError(place, 'tooManySteps', `A job may have ${MAX_STEPS} steps.`);
    }
    const runsProgram = !procedure && Boolean(keywords.get('PGM')?.value);
    const step: PlannedStep = {
      path,
      place,
      keywords: runsProgram ? keywords : new Map(),
      dds: [],
      lastCard: cards.at(-1)!,
    };
    this.steps.push(step);
    if (runsProgram) {
      frame.placer = stepPlacer(step, frame.symbols);
      for (const [keyword, parameter] of keywords)
        checkKeyword('EXEC', keyword, parameter, this.report);
    } else if (!procedure && this.report.errorCount === errorsBefore && !isBroken(statement)) {
      const plain = 'An EXEC statement needs PGM=program or the name of a procedure.';
      throw new JclError({ ...place, where: 'ON THE EXEC STATEMENT' }, 'missing', plain);
    }
  }

  private call(procedure: Parameter, keywords: Keywords, path: string[], caller: Frame): void {
    const name = readName(procedure);
    const place = { card: procedure.place.card, column: procedure.place.column };
    if (keywords.has('PGM')) throw wrong(procedure, 'exclusive', 'PROC and PGM cannot go together');
    if (caller.procedures.includes(name)) {
      const chain = [...caller.procedures, name].join(' calls ');
      throw new JclError(place, 'nesting', `Procedure ${name} calls itself: ${chain}.`);
    }
    if (caller.procedures.length === MAX_PROCEDURE_DEPTH) {
      throw new JclError(place, 'nesting', `Procedures may be nested ${MAX_PROCEDURE_DEPTH} deep.`);
    }
    const inStream = this.inStream.get(name);
    const { line } = place.card;
    const deck = inStream ?? this.libraries.findProcedure(name)?.map((bytes) => ({ bytes, line }));
    if (!deck) {
      const advice = adviceOnProcedure(name, this.libraries);
      const plain = `There is no procedure ${name} in SYS1.PROCLIB or earlier in the job. ${advice}.`;
      throw new JclError(place, 'noProcedure', plain);
    }

    keywords.delete('PROC');
    const symbols = new Symbols(caller.symbols);
    const assigned = [...keywords.values()].filter(
      ({ keyword }) => !keyword.includes('.') && !isExecKeyword(keyword),
    );
    for (const parameter of assigned) this.report.attempt(() => symbols.assign(parameter));
    const frame: Frame = {
      deck,
      statements: readStatements(deck, inStream ? null : name),
      prefix: inStream ? '++' : 'XX',
      path,
      procedures: [...caller.procedures, name],
      symbols,
      given: keywords,
      declared: new Set(),
      placer: null,
    };
    const first = this.steps.length;
    this.expand(frame);
    const steps = this.steps.slice(first);
    if (steps.length === 0) {
      throw new JclError(place, 'emptyProcedure', `Procedure ${name} has no EXEC statement.`);
    }

    for (const { keyword, place } of assigned) {
      if (symbols.wasUsed(keyword) || frame.declared.has(keyword)) continue;
      this.report.note(place, 'unusedSymbol', `Procedure ${name} makes no use of ${keyword}.`);
    }
    const overrides = [...keywords.values()].filter(
      (parameter) => !assigned.includes(parameter) && !frame.declared.has(parameter.keyword),
    );
    this.overrideSteps(name, steps, path.length, overrides);
    caller.placer = overridePlacer(name, steps, path.length, symbols);
  }

  private overrideSteps(name: string, steps: PlannedStep[], depth: number, all: Parameter[]): void {
    // A keyword that names a step, such as PARM.GO, overrides one that does not, whichever is
    // written first.
    const qualified = ({ keyword }: Parameter) => Number(keyword.includes('.'));
    for (const parameter of all.toSorted((a, b) => qualified(a) - qualified(b))) {
      this.report.attempt(() => {
        const [keyword = '', ...rest] = parameter.keyword.split('.');
        if (!isExecKeyword(keyword) || keyword === 'PGM' || keyword === 'PROC') {
          const plain = `${parameter.keyword}: ${keyword} cannot be overridden for a step, as PARM, COND and TIME can.`;
          throw new JclError(parameter.place, 'overrideKeyword', plain);
        }
        checkKeyword('EXEC', keyword, parameter, this.report);
        const qualifier = rest.join('.');
        const targets = rest.length > 0 ? stepsCalled(steps, depth, qualifier) : steps;
        if (targets.length === 0) noSuchStep(name, steps, qualifier, parameter.place);
        overrideExec(targets, keyword, parameter);
      });
    }
  }
}

function isBroken({ problems }: Statement): boolean {
  return problems.some(({ severity }) => severity === 'error');
}
