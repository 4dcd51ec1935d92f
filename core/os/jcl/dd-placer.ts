/** Gives the DD statements that follow one EXEC statement to its step, or to its procedure's steps. */

import { MAX_DDS_PER_STEP } from './limits';
import { nameFault } from './parameters';
import {
  overrideDd,
  stepsCalled,
  type PlannedConcatenation,
  type PlannedDd,
  type PlannedStep,
} from './plan';
import { JclError, LimitError, type ListedCard, type Place } from './report';
import type { Symbols } from './symbols';

export interface DdPlacer {
  /** The symbols that these DD statements see. */
  readonly symbols: Symbols;
  /** Returns whether it has also found the statement a place in the listing. */
  place(name: string, dd: PlannedDd): boolean;
}

/**
 * It is used after an EXEC statement that is in error, whose DD statements have no step to go to.
 */
export function discardDds(symbols: Symbols): DdPlacer {
  return { symbols, place: () => false };
}

export function joblibPlacer(joblib: PlannedDd[], symbols: Symbols): DdPlacer {
  let inJoblib = false;
  return {
    symbols,
    place(name, dd) {
      if (name !== '') inJoblib = name === 'JOBLIB' && joblib.length === 0;
      if (!inJoblib) {
        const subject = name ? `The DD statement ${name}` : 'This DD statement';
        const plain = `${subject} comes before any EXEC statement. Only one JOBLIB may stand there.`;
        throw new JclError(dd.place, 'misplacedDd', plain);
      }
      checkRoom(joblib.length, dd.place);
      joblib.push(dd);
      return false;
    },
  };
}

export function stepPlacer(step: PlannedStep, symbols: Symbols): DdPlacer {
  return {
    symbols,
    place(name, dd) {
      if (name === '' && step.dds.length === 0) throw unnamed(dd.place);
      add(step, name === '' ? step.dds.at(-1)! : name, dd);
      step.lastCard = dd.cards.at(-1)!;
      if (name.includes('.')) {
        const plain = `${name} names a step of a procedure, but the EXEC statement runs a program.`;
        throw new JclError(dd.place, 'overriddenStep', plain);
      }
      if (name !== '') checkName(name, dd.place);
      return false;
    },
  };
}

/** `depth` is the length of the calling statement's path. */
export function overridePlacer(
  procedure: string,
  steps: PlannedStep[],
  depth: number,
  symbols: Symbols,
): DdPlacer {
  /** The procedure's own statements. Each can be overridden once, in any order. */
  const open = new Set(steps.flatMap(({ dds }) => dds.flatMap(({ parts }) => parts)));
  let step = steps[0]!;
  let current: PlannedConcatenation | 'lost' | undefined;
  let position = 0;
  let listedAfter: ListedCard = step.lastCard;

  const begin = (name: string, place: Place): string => {
    current = 'lost';
    const period = name.lastIndexOf('.');
    const ddname = name.slice(period + 1);
    checkName(ddname, place);
    if (period >= 0) {
      const qualifier = name.slice(0, period);
      step =
        stepsCalled(steps, depth, qualifier)[0] ?? noSuchStep(procedure, steps, qualifier, place);
    }
    current = step.dds.find((other) => other.name === ddname && open.has(other.parts[0]!));
    position = 0;
    listedAfter = step.lastCard;
    return ddname;
  };

  return {
    symbols,
    place(name, dd) {
      if (name === '' && !current) throw unnamed(dd.place);
      const ddname = name === '' ? '' : begin(name, dd.place);
      if (current === 'lost') return false;
      const target = current?.parts[position++];
      if (target) {
        open.delete(target);
        overrideDd(target, dd);
        listedAfter = target.cards.at(-1)!;
      } else {
        current = add(step, current ?? ddname, dd);
        position = current.parts.length;
        for (const card of dd.cards) listedAfter.after.push(card);
      }
      return true;
    },
  };
}

export function noSuchStep(
  procedure: string,
  steps: PlannedStep[],
  qualifier: string,
  place: Place,
): never {
  const names = steps.map(({ path }) => path.at(-1) || 'one with no name').join(', ');
  const plain = `Procedure ${procedure} has no step ${qualifier}. It has ${names}.`;
  throw new JclError({ card: place.card, column: place.column }, 'overriddenStep', plain);
}

/** Checks a statement's name field. */
export function checkName(name: string, place: Place): void {
  const problem = nameFault(name);
  if (!problem) return;
  throw new JclError(
    { ...place, where: 'IN THE NAME FIELD' },
    problem.fault,
    `The name is wrong: ${problem.cause}.`,
  );
}

function add(
  step: PlannedStep,
  to: PlannedConcatenation | string,
  dd: PlannedDd,
): PlannedConcatenation {
  checkRoom(
    step.dds.reduce((count, { parts }) => count + parts.length, 0),
    dd.place,
  );
  const concatenation = typeof to === 'string' ? { name: to, parts: [] } : to;
  if (typeof to === 'string') step.dds.push(concatenation);
  concatenation.parts.push(dd);
  if (concatenation.name === 'JOBLIB' && typeof to === 'string') {
    const plain = 'JOBLIB belongs straight after the JOB statement. Within a step, use STEPLIB.';
    throw new JclError(dd.place, 'misplacedJoblib', plain);
  }
  return concatenation;
}

function checkRoom(count: number, place: Place): void {
  if (count < MAX_DDS_PER_STEP) return;
  throw new LimitError(place, 'tooManyDds', `A step may have ${MAX_DDS_PER_STEP} DD statements.`);
}

function unnamed(place: Place): JclError {
  const plain = 'A DD statement with no name continues the one before it, and there is none.';
  return new JclError(place, 'unnamedDd', plain);
}
