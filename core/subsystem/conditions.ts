/** How a subsystem declares the conditions that a shift file can set on it. */

import type { Answers, QueryArguments, QueryName } from '../protocol';

/** The most rows that a query gives. */
export const ALL = 10_000;

/** What a condition may look at. */
export interface Viewer {
  readonly room: Answers['room'];
  ask<N extends QueryName>(name: N, args: QueryArguments<N>): Answers[N];
}

export interface Test<Facts = Viewer> {
  holds: (facts: Facts) => boolean;
  /** Why it can never make sense here, if so. */
  flaw?: (facts: Facts) => string | null;
}

/** The pattern is matched against capitals with single blanks. */
export type Phrase<Facts = Viewer> = [
  usage: string,
  pattern: RegExp,
  make: (...fields: string[]) => Test<Facts>,
];

/** A name in which `*` stands for any characters. */
export function like(pattern: string): (name: string) => boolean {
  const [first = '', ...middle] = pattern.split('*');
  const last = middle.pop();
  if (last === undefined) return (name) => name === pattern;
  return (name) => {
    let at = name.startsWith(first) ? first.length : Infinity;
    for (const part of middle)
      at = name.includes(part, at) ? name.indexOf(part, at) + part.length : Infinity;
    return name.endsWith(last) && at <= name.length - last.length;
  };
}

/** `job A is held`, `3 jobs WW* have ended`. */
export function counted<Item>(
  noun: string,
  states: Record<string, (item: Item) => boolean>,
  all: (facts: Viewer) => Item[],
  nameOf: (item: Item) => string,
): Phrase {
  const words = Object.keys(states).join('|');
  return [
    `[N] ${noun} NAME is ${words.toLowerCase()}`,
    new RegExp(`^(?:(\\d{1,5}) )?${noun.toUpperCase()}S? (\\S+) (?:IS|ARE|HAS|HAVE) (${words})$`),
    (count, pattern, state) => {
      const named = like(pattern);
      const matches = (item: Item): boolean => named(nameOf(item)) && states[state]!(item);
      return { holds: (facts) => all(facts).filter(matches).length >= Number(count || 1) };
    },
  ];
}
