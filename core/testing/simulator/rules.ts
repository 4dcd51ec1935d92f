/** The rules that a simulation can break. */

export type Rule =
  | 'once'
  | 'whole'
  | 'newest'
  | 'safe'
  | 'prompt'
  | 'one-at-a-time'
  | 'no-internal-error'
  | 'drains'
  | 'right-results'
  | 'tidy';

export class Violation extends Error {
  constructor(
    readonly rule: Rule,
    what: string,
  ) {
    super(what);
  }
}

export function insist(holds: unknown, rule: Rule, what: string): asserts holds {
  if (!holds) throw new Violation(rule, what);
}
