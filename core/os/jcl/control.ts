/** COND, TIME and PARM: the parameters that decide whether and how a step runs. */

import { MAX_COND_TESTS, MAX_CONDITION_CODE, MAX_PARM_LENGTH, MAX_TIME_MINUTES } from './limits';
import type { CondTest, JobStep } from './model';
import { readChoice, readList, readNumber, wrong, type Parameter } from './parameters';
import type { Report } from './report';
import { subparameters, unquote, withoutParentheses } from './syntax';

const OPERATORS = ['GT', 'GE', 'EQ', 'NE', 'LT', 'LE'] as const;
const UNLIMITED_MINUTES = 1440;

/** `findSteps` gives the earlier steps that a name means; the JOB statement has none. */
export function readCond(
  parameter: Parameter,
  findSteps: ((name: string) => number[]) | null,
): Pick<JobStep, 'cond' | 'afterAbend'> {
  const items = subparameters(parameter.value);
  const tests = /^(\(|EVEN$|ONLY$)/.test(items[0]!) ? items : [parameter.value];
  if (tests.length > MAX_COND_TESTS) {
    throw wrong(parameter, 'tooManyPositionals', `COND may hold ${MAX_COND_TESTS} tests`);
  }
  const cond: CondTest[] = [];
  let afterAbend: JobStep['afterAbend'] = 'bypass';
  for (const test of tests) {
    if (test === '') continue;
    if (test === 'EVEN' || test === 'ONLY') {
      if (!findSteps) throw wrong(parameter, 'positional', `${test} belongs on an EXEC statement`);
      if (afterAbend !== 'bypass') throw wrong(parameter, 'exclusive', 'give EVEN or ONLY once');
      afterAbend = test;
      continue;
    }
    const [codeText = '', operatorText = '', name] = readList(parameter, findSteps ? 3 : 2, test);
    const code = readNumber(parameter, codeText, MAX_CONDITION_CODE);
    const operator = readChoice(parameter, operatorText, OPERATORS);
    for (const step of name && findSteps ? findSteps(name) : [null])
      cond.push({ code, operator, step });
  }
  return { cond, afterAbend };
}

/** Gives the time in seconds. TIME=0 sets no limit of its own. */
export function readTime(parameter: Parameter): number | null {
  if (parameter.value === 'NOLIMIT' || parameter.value === 'MAXIMUM') return Infinity;
  const [minutesText, secondsText] = readList(parameter, 2);
  const minutes = readNumber(parameter, minutesText || '0', MAX_TIME_MINUTES);
  const seconds = readNumber(parameter, secondsText || '0', 59);
  return minutes === UNLIMITED_MINUTES ? Infinity : minutes * 60 + seconds || null;
}

export function readParm(parameter: Parameter, report: Report): string {
  const written = unquote(withoutParentheses(parameter.value));
  const parm = written.replaceAll('&&', '&');
  if (parm.length > MAX_PARM_LENGTH) {
    const cause = `it has ${parm.length} characters, and the most allowed is ${MAX_PARM_LENGTH}`;
    throw wrong({ ...parameter, value: parm.replaceAll('&', '&&') }, 'tooLong', cause);
  }
  const symbol = /&[A-Z@#$][A-Z0-9@#$]*/.exec(written.replaceAll('&&', ''))?.[0];
  if (symbol) {
    const plain = `The symbol ${symbol} has no value, so the program gets it as it is written.`;
    report.note(parameter.place, 'undefinedSymbol', plain);
  }
  return parm;
}
