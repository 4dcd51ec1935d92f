/** A condition is lines that must all hold. A line is phrases joined by `or`, each perhaps with `not`. */

import { ScriptError } from '../../protocol';
import type { Test } from '../../subsystem/conditions';
import { type Facts, squeeze } from '../facts';
import type { SourceLine } from './field';
import type { Condition } from './model';
import { PHRASES } from './phrases';
import { Mistake, quoted } from './shift-error';

const MAX_CONDITION_CHARACTERS = 400;
/** An `or` that stands outside quotation marks. */
const OR = / OR (?=(?:[^"]*"[^"]*")*[^"]*$)/;

function readPhrase(written: string, { line, text }: SourceLine): Test<Facts> {
  const [, not, phrase] = /^(NOT )?(?:THE )?(.*)$/.exec(written)!;
  for (const [, pattern, make] of PHRASES) {
    const match = pattern.exec(phrase!);
    if (!match) continue;
    const test = make(...match.slice(1).map((field = '') => field));
    return not ? { ...test, holds: (facts) => !test.holds(facts) } : test;
  }
  const usages = PHRASES.map(([usage]) => usage);
  const words = phrase!
    .toLowerCase()
    .split(' ')
    .filter((word) => word.length > 3);
  const near = usages.filter((usage) =>
    usage.split(/[ |]/).some((word) => words.includes(word) || words.includes(`${word}s`)),
  );
  const forms = (near.length > 0 ? near : usages).join('; ');
  throw new Mistake(line, `${quoted(text)} is not a condition: the forms are: ${forms}`);
}

export function readCondition(lines: SourceLine[], line: number): Condition {
  if (lines.length === 0) throw new Mistake(line, 'the condition is empty');
  const clauses = lines.map((one) => {
    if (one.text.length > MAX_CONDITION_CHARACTERS)
      throw new Mistake(one.line, `a condition may have ${MAX_CONDITION_CHARACTERS} characters`);
    const written = squeeze(one.text.replace(/[“”„]/g, '"'));
    return { ...one, tests: written.split(OR).map((phrase) => readPhrase(phrase, one)) };
  });
  return {
    line,
    holds: (facts) => clauses.every(({ tests }) => tests.some((test) => test.holds(facts))),
    verify(facts) {
      for (const { line, tests } of clauses) {
        for (const test of tests) {
          const flaw = test.flaw?.(facts);
          if (flaw) throw new Mistake(line, flaw);
          try {
            test.holds(facts);
          } catch (error) {
            throw error instanceof ScriptError ? new Mistake(line, error.message) : error;
          }
        }
      }
    },
  };
}
