/** For each state, the states that may follow it. A state that may follow itself must say so. */
export type Moves<State extends string> = Readonly<Record<State, readonly State[]>>;

/**
 * Call it where a state is changed. An illegal move is a mistake in Nightshift, so it throws, and the
 * transaction that made it is rolled back. `thing` names what moves: `Job 12`.
 */
export function assertMove<State extends string>(
  moves: Moves<State>,
  thing: string,
  from: State,
  to: State,
): void {
  if (!moves[from].includes(to)) throw new Error(`${thing} cannot go from ${from} to ${to}.`);
}

/** Throws unless something that must always be true is true. `claim` says what that is. */
export function invariant(holds: unknown, claim: string): asserts holds {
  if (!holds) throw new Error(`It should always be true that ${claim}.`);
}
