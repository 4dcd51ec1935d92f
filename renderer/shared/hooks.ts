import { useEffect, useState } from 'react';
import type { Answers, ClockView, Pace, QueryArguments, QueryName } from '../../core/protocol';
import { bridge } from './bridge';
import { oneAtATime } from './oneAtATime';

/** Asks now and, if `again`, whenever the installation changes. Returns the function that stops it. */
export function followChanges<T>(
  question: () => Promise<T>,
  onAnswer: (answer: T) => void,
  again = true,
): () => void {
  let live = true;
  const ask = oneAtATime(async () => {
    if (!live) return;
    const answer = await question();
    if (live) onAnswer(answer);
  });
  ask();
  const unsubscribe = bridge.subscribe((event) => {
    if (event.type === 'changed' && again) ask();
  });
  return () => {
    live = false;
    unsubscribe();
  };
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
  const key = JSON.stringify([name, args]);
  const [held, setHeld] = useState<{ key: string; answer: Answers[N] }>();

  useEffect(() => {
    const [, wanted] = JSON.parse(key) as [N, QueryArguments<N> | null];
    if (!wanted) return;
    return followChanges(
      () => bridge.query(name, wanted),
      (answer) => setHeld({ key, answer }),
      version === undefined,
    );
  }, [name, key, version]);

  return held?.key === key ? held.answer : undefined;
}

function followClock(onClock: (clock: ClockView) => void): () => void {
  void bridge.request('clock', {}).then(onClock);
  return bridge.subscribe((event) => {
    if (event.type === 'clock') onClock(event.clock);
  });
}

export function useClock(): ClockView | undefined {
  const [clock, setClock] = useState<ClockView>();
  useEffect(() => followClock(setClock), []);
  return clock;
}

/** Unlike `useClock`, this does not draw its user again at every tick. */
export function usePace(): Pace | undefined {
  const [pace, setPace] = useState<Pace>();
  useEffect(() => followClock((clock) => setPace(clock.pace)), []);
  return pace;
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
