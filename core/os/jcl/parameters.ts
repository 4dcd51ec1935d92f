/** Parameters with their places, and the checks on lists, names and numbers that all share. */

import { JclError, type Fault, type Place, type Report } from './report';
import type { Operands } from './statements';
import { splitAtCommas, splitKeyword, subparameters } from './syntax';

export interface Parameter {
  /** Empty for a positional parameter. */
  readonly keyword: string;
  /** As written, with its parentheses and apostrophes. Empty where it is nullified. */
  readonly value: string;
  readonly place: Place;
}

export type Keywords = Map<string, Parameter>;

const NAME_LENGTH = 8;
/** How much of a parameter a message quotes. */
const QUOTED_LENGTH = 60;

export function readParameters(operands: Operands, operation: string): Parameter[] {
  const { text } = operands;
  if (text === '') return [];
  const where = `ON THE ${operation} STATEMENT`;
  const placeOf = (offset: number): Place => ({ ...operands.placeOf(offset), where });
  checkBalance(text, placeOf);
  let offset = 0;
  return splitAtCommas(text).map((item) => {
    const parameter = parameterOf(item, placeOf(offset));
    offset += item.length + 1;
    return parameter;
  });
}

function checkBalance(text: string, placeOf: (offset: number) => Place): void {
  const open: number[] = [];
  for (const { 0: token, index } of text.matchAll(/'[^']*'|['()]/g)) {
    if (token === "'")
      throw new JclError(placeOf(index), 'apostrophe', 'An apostrophe is not closed.');
    if (token === '(') open.push(index);
    if (token === ')' && open.pop() === undefined) {
      const before = text.slice(Math.max(0, index - 20), index + 1);
      throw new JclError(placeOf(index), 'parenthesis', `The last ) of ${before} closes nothing.`);
    }
  }
  if (open[0] !== undefined) {
    const after = text.slice(open[0], open[0] + 20);
    throw new JclError(placeOf(open[0]), 'parenthesis', `The first ( of ${after} is never closed.`);
  }
}

export function parameterOf(item: string, place: Place): Parameter {
  return { ...splitKeyword(item), place };
}

/** Gathers keyword parameters under the names that `canonical` gives them. */
export function keywordsOf(
  parameters: Parameter[],
  report: Report,
  canonical = (keyword: string) => keyword,
): Keywords {
  const keywords: Keywords = new Map();
  for (const parameter of parameters) {
    if (parameter.keyword === '') continue;
    const keyword = canonical(parameter.keyword);
    if (keywords.has(keyword)) {
      report.error(parameter.place, 'exclusive', `${parameter.keyword} is given twice.`);
    } else keywords.set(keyword, parameter);
  }
  return keywords;
}

/** Reads one keyword. Undefined means that it is absent, nullified or reported as wrong. */
export function readKeyword<T>(
  keywords: Keywords,
  keyword: string,
  report: Report,
  read: (parameter: Parameter) => T,
): T | undefined {
  const parameter = keywords.get(keyword);
  return parameter?.value ? report.attempt(() => read(parameter)) : undefined;
}

export function asWritten({ keyword, value }: Parameter): string {
  const text = keyword ? `${keyword}=${value}` : value;
  return text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}...` : text;
}

/** The error for a parameter's value. `cause` is a sentence without its capital or full stop. */
export function wrong(parameter: Parameter, fault: Fault, cause: string): JclError {
  const { keyword, value, place } = parameter;
  const field = keyword ? { ...place, where: `IN THE ${keyword} FIELD` } : place;
  const symbol = /(?<!&)&[A-Z@#$][A-Z0-9@#$]*/.exec(value)?.[0];
  return symbol
    ? new JclError(
        field,
        'ampersand',
        `${asWritten(parameter)}: the symbol ${symbol} has no value.`,
      )
    : new JclError(field, fault, `${asWritten(parameter)}: ${cause}.`);
}

/** Why `text` cannot name a job, step, DD statement, program or member; null if it can. */
export function nameFault(text: string): { fault: Fault; cause: string } | null {
  if (text === '') return { fault: 'format', cause: 'a name is missing' };
  if (text.length > NAME_LENGTH) {
    return {
      fault: 'tooLong',
      cause: `${text.slice(0, QUOTED_LENGTH)} is longer than 8 characters`,
    };
  }
  if (!/^[A-Z@#$]/.test(text)) {
    return { fault: 'firstCharacter', cause: `${text} must begin with a letter, @, # or $` };
  }
  if (!/^[A-Z0-9@#$]+$/.test(text)) {
    return { fault: 'characters', cause: `${text} may hold only letters, digits, @, # and $` };
  }
  return null;
}

export function readName(parameter: Parameter, text = parameter.value): string {
  const problem = nameFault(text);
  if (problem) throw wrong(parameter, problem.fault, problem.cause);
  return text;
}

export function readNumber(parameter: Parameter, text: string, maximum: number): number {
  if (!/^\d+$/.test(text)) {
    throw wrong(parameter, 'numeric', text ? `${text} is not a number` : 'a number is missing');
  }
  if (Number(text) > maximum) throw wrong(parameter, 'tooLarge', `the most allowed is ${maximum}`);
  return Number(text);
}

export function readChoice<const T extends string>(
  parameter: Parameter,
  text: string,
  choices: readonly T[],
): T {
  const choice = choices.find((candidate) => candidate === text);
  if (choice !== undefined) return choice;
  const list = `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`;
  throw wrong(parameter, 'positional', `${text || 'nothing'} stands where ${list} should be`);
}

export function readList(parameter: Parameter, most: number, value = parameter.value): string[] {
  const items = subparameters(value);
  if (items.length > most) {
    throw wrong(parameter, 'tooManyPositionals', `${value} may hold at most ${most} items`);
  }
  return items;
}

export function readClass(parameter: Parameter, text = parameter.value): string {
  if (!/^[A-Z0-9]$/.test(text)) throw wrong(parameter, 'class', 'a class is one letter or digit');
  return text;
}
