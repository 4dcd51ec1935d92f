/** Divides a deck into program units and compiles each. */

import { decodeText } from '../media/ebcdic';
import { finish, type Task } from '../sim/task';
import type { Compilation, CompileOptions, MappedVariable, ProgramUnit } from './api';
import {
  Diagnostics,
  GivenUp,
  lineOf,
  lineAndColumn,
  type Position,
  position,
} from './diagnostics';
import type { Routine } from './ir';
import { STANDARD_FUNCTIONS } from './library/functions';
import { MAX_CARDS, MAX_REGION_BYTES, STANDARD_NAME_LENGTH } from './limits';
import { UnitCompiler } from './lower/unit';
import { Budget } from './names/budget';
import { declare, type Declared } from './names/declare';
import type { Scope } from './names/scope';
import { GIVE_WAY, STATEMENTS_PER_SLICE } from './slices';
import { readStatements } from './syntax/cards';
import { parseStatement } from './syntax/statements';
import type { Statement } from './syntax/tree';

/** What the linker needs of a unit, beyond what a listing shows. */
export interface ObjectCode {
  readonly routine: Routine;
  /** The names that its code calls or passes on, and where it first does so. */
  readonly calls: ReadonlyMap<string, Position>;
  /** The standard functions that were compiled into it. */
  readonly standard: ReadonlySet<string>;
}

const objectCode = new WeakMap<ProgramUnit, ObjectCode>();

export const objectCodeOf = (unit: ProgramUnit): ObjectCode => objectCode.get(unit)!;

/** The first reference to a subprogram, for the message that nothing defines it. */
export function firstCall(units: readonly ProgramUnit[], name: string) {
  for (const unit of units) {
    const at = objectCodeOf(unit).calls.get(name);
    if (at !== undefined) return { caller: unit.name, ...lineAndColumn(at) };
  }
  return null;
}

interface Deck {
  readonly cards: readonly Uint8Array[];
  readonly mainName: string;
  readonly firstLine: number;
  /** The standard names that are the user's own. */
  readonly replaced: ReadonlySet<string>;
}

export function compile(cards: readonly Uint8Array[], options?: CompileOptions): Compilation {
  return finish(compileInSlices(cards, options));
}

export function* compileInSlices(
  cards: readonly Uint8Array[],
  { mainName = 'MAIN', firstLine = 1, companions = [] }: CompileOptions = {},
): Task<Compilation> {
  const deck = { cards, mainName, firstLine, replaced: new Set<string>() };
  const first = yield* compileDeck(deck);
  if (!first.units.some(({ hasErrors }) => hasErrors)) return first;
  // A reference that does not suit a standard function may suit the user's own of that name.
  const replaced = replacedBy(first.units, companions);
  return replaced.size > 0 ? yield* compileDeck({ ...deck, replaced }) : first;
}

/** The standard names that belong to functions among these units, or are among `others`. */
export function replacedBy(units: readonly ProgramUnit[], others: Iterable<string>): Set<string> {
  const own = units.flatMap(({ kind, entryNames }) => (kind === 'function' ? entryNames : []));
  return new Set([...own, ...others].filter((name) => STANDARD_FUNCTIONS.has(name)));
}

/** Compiles a unit again, now that some standard names have turned out to be the user's own. */
export function recompile(unit: ProgramUnit, replaced: ReadonlySet<string>): Task<Compilation> {
  const { cards, name, firstLine } = unit;
  return compileDeck({ cards, mainName: name, firstLine, replaced });
}

function* compileDeck(deck: Deck): Task<Compilation> {
  const diagnostics = new Diagnostics();
  const units: ProgramUnit[] = [];
  try {
    if (deck.cards.length > MAX_CARDS) {
      const at = position(deck.firstLine + MAX_CARDS, 1);
      diagnostics.giveUp(at, `A deck has at most ${MAX_CARDS} cards.`);
    }
    const budget = new Budget(diagnostics);
    for (const piece of divide(deck, diagnostics)) {
      if (piece) units.push(yield* compileUnit(piece, deck, diagnostics, budget));
      yield GIVE_WAY;
    }
    if (units.length === 0) {
      const at = position(deck.firstLine, 1);
      diagnostics.warn(at, 'NULL PROGRAM', 'There are no FORTRAN statements here.');
    }
  } catch (error) {
    if (!(error instanceof GivenUp)) throw error;
  }
  const found = diagnostics.inCardOrder();
  const conditionCode = found.reduce((worst, each) => Math.max(worst, each.conditionCode), 0);
  return { units, diagnostics: found, conditionCode };
}

interface Piece {
  readonly statements: Statement[];
  readonly firstLine: number;
  readonly lastLine: number;
}

/** Gives null now and then within a long unit, as a chance to give way. */
function* divide(deck: Deck, diagnostics: Diagnostics): Generator<Piece | null> {
  let statements: Statement[] = [];
  let { firstLine } = deck;
  let lastLine = 0;
  const take = (): Piece => {
    const piece = { statements, firstLine, lastLine };
    [statements, firstLine] = [[], lastLine + 1];
    return piece;
  };
  const missingEnd = () =>
    diagnostics.warn(statements.at(-1)!.at, 'NO END CARD', 'An END card should follow this.');

  for (const source of readStatements(deck.cards, deck.firstLine, diagnostics)) {
    const statement = parseStatement(source, diagnostics);
    if (statement.role === 'heading' && statements.length > 0) {
      missingEnd();
      yield take();
    }
    statements.push(statement);
    lastLine = source.lines.at(-1)!;
    if (statement.role === 'end') yield take();
    else if (statements.length % STATEMENTS_PER_SLICE === 0) yield null;
  }
  if (statements.length === 0) return;
  missingEnd();
  lastLine = deck.firstLine + deck.cards.length - 1;
  yield take();
}

function* compileUnit(
  piece: Piece,
  deck: Deck,
  diagnostics: Diagnostics,
  budget: Budget,
): Task<ProgramUnit> {
  const { statements, firstLine, lastLine } = piece;
  const declared = declare(statements, diagnostics);
  const { scope, heading } = declared;
  const name = nameOf(declared, deck.mainName);
  const placeOf = (at: number) =>
    new CardPlace(name, lineOf(at), deck.cards[lineOf(at) - deck.firstLine]!);
  // A function may have a standard function's name and still call the standard one.
  const replaced = new Set(deck.replaced);
  for (const entry of declared.entries) replaced.delete(entry.name);
  const source = { name, statements, declared, replaced, placeOf };
  const compiler = new UnitCompiler(source, diagnostics, budget);
  const routine = yield* compiler.compile();
  const { externals, standard } = compiler.expressions;

  for (const { name: word, at } of scope.meanings.values()) {
    if (/^\$\d+$/.test(word) && statements.some(({ label }) => `$${label?.number}` === word)) {
      const message = `${word} is a variable. It passes statement ${word.slice(1)} only under the BCD option; otherwise write &${word.slice(1)}.`;
      diagnostics.warn(at, 'BCD LABEL', message, 0);
    }
    if (word.length <= STANDARD_NAME_LENGTH) continue;
    const message = `${word} is accepted, though IBM's compilers allow only six characters.`;
    diagnostics.warn(at, 'NAME LENGTH', message, 0);
  }
  const sizeBytes = routine.areas.reduce((sum, area) => sum + area.sizeBytes, 0);
  if (routine.commons.reduce((sum, area) => sum + area.sizeBytes, sizeBytes) > MAX_REGION_BYTES) {
    const message = `${name} needs more than the 16M that a 360 can address.`;
    diagnostics.error(statements[0]!.at, 'SIZE', message);
  }

  const unit: ProgramUnit = {
    kind: !heading || heading.kind === 'program' ? 'main' : heading.kind,
    name,
    entryNames: routine.entries.map((entry) => entry.name),
    externals: [...new Set([...externals.keys(), ...standard])],
    firstLine,
    cards: deck.cards.slice(firstLine - deck.firstLine, lastLine + 1 - deck.firstLine),
    hasErrors: diagnostics.hasErrorIn(firstLine, lastLine),
    sizeBytes,
    commonBlocks: routine.commons.map((area) => ({
      name: area.common!,
      sizeBytes: area.sizeBytes,
    })),
    variables: mapOf(scope),
  };
  objectCode.set(unit, { routine, calls: externals, standard });
  return unit;
}

/** Decodes its card only if a message needs it. */
class CardPlace {
  constructor(
    readonly routine: string,
    readonly line: number,
    private readonly card: Uint8Array,
  ) {}

  get text(): string {
    return decodeText(this.card);
  }
}

function nameOf({ heading, scope }: Declared, mainName: string): string {
  if (!heading) return mainName;
  if (heading.kind === 'block-data') return [...scope.commons.keys()][0] || 'BLKDATA';
  return heading.kind === 'program' ? heading.name.name : heading.entry.name;
}

function mapOf(scope: Scope): MappedVariable[] {
  const arraysOffset = Math.ceil(scope.scalars.sizeBytes / 8) * 8;
  return [...scope.meanings.values()].flatMap((meaning) => {
    const { name, location, bounds } = meaning;
    if (!location) return [];
    return {
      name,
      type: scope.typeOf(name),
      block: location.area.common,
      offset: location.offset + (location.area === scope.arrays ? arraysOffset : 0),
      sizeBytes: scope.sizeOf(meaning),
      isArray: bounds !== null,
    };
  });
}
