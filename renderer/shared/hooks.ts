import { useEffect, useState, useSyncExternalStore } from 'react';
import type { Answers, ClockView, Pace, QueryArguments, QueryName } from '../../core/protocol';
import { answerAhead, keepAhead, settleAhead } from './ahead';
import { bridge } from './bridge';
import { oneAtATime } from './oneAtATime';

/** Asks `now`, and `again` whenever the installation changes. Returns the function that stops it. */
export function followChanges<T>(
  question: () => Promise<T>,
  onAnswer: (answer: T) => void,
  { now = true, again = true } = {},
): () => void {
  let live = true;
  const ask = oneAtATime(async () => {
    if (!live) return;
    const answer = await question();
    if (live) onAnswer(answer);
  });
  if (now) ask();
  const unsubscribe = bridge.subscribe((event) => {
    if (event.type === 'changed' && again) ask();
  });
  return () => {
    live = false;
    unsubscribe();
  };
}

const keyOf = (name: QueryName, args: unknown): string => JSON.stringify([name, args]);

/** Afterwards, the first `useQuery` with these arguments has its answer at once. */
export function queryAhead<N extends QueryName>(name: N, args: QueryArguments<N>): Promise<void> {
  return keepAhead(keyOf(name, args), bridge.query(name, args));
}

/**
 * The answer to a query, asked again whenever the installation changes, or whenever `version` does
 * if one is given: `'once'` is for an answer that never changes. Undefined until the first answer to
 * these arguments; null arguments ask nothing.
 */
export function useQuery<N extends QueryName>(
  name: N,
  args: QueryArguments<N> | null,
  version?: string | number,
): Answers[N] | undefined {
  const key = keyOf(name, args);
  const [held, setHeld] = useState(() => ({ key, answer: answerAhead<Answers[N]>(key) }));

  useEffect(() => {
    const [, wanted] = JSON.parse(key) as [N, QueryArguments<N> | null];
    if (!wanted) return;
    return followChanges(
      () => bridge.query(name, wanted),
      (answer) => setHeld({ key, answer }),
      { now: !settleAhead(key), again: version === undefined },
    );
  }, [name, key, version]);

  return held.key === key ? held.answer : undefined;
}

/** A window asks for the clock once, however many of its parts show it. */
let clock: ClockView | undefined;
let clockWatchers: Set<() => void> | undefined;

function watchClock(onChange: () => void): () => void {
  const watchers = (clockWatchers ??= followClock());
  watchers.add(onChange);
  return () => watchers.delete(onChange);
}

function followClock(): Set<() => void> {
  const watchers = new Set<() => void>();
  const take = (latest: ClockView): void => {
    clock = latest;
    for (const watcher of watchers) watcher();
  };
  void bridge.request('clock', {}).then(take);
  bridge.subscribe((event) => event.type === 'clock' && take(event.clock));
  return watchers;
}

/** Afterwards, `useClock` has its answer at once. */
export function clockAhead(): Promise<void> {
  return new Promise((known) => {
    const stop = watchClock(() => {
      stop();
      known();
    });
  });
}

export function useClock(): ClockView | undefined {
  return useSyncExternalStore(watchClock, () => clock);
}

/** Unlike `useClock`, this does not draw its user again at every tick. */
export function usePace(): Pace | undefined {
  return useSyncExternalStore(watchClock, () => clock?.pace);
}

/** What the window is showing: first what it was opened on, then what is picked or asked for. */
export function useTarget(): [string | null, (target: string | null) => void] {
  const [target, setTarget] = useState(new URLSearchParams(location.search).get('target'));
  useEffect(
    () =>
      bridge.subscribe((event) => {
        if (event.type === 'target') setTarget(event.target);
      }),
    [],
  );
  return [target, setTarget];
}
