import { useEffect, useState } from 'react';
import type { ShiftStatus } from '../../core/protocol';
import { answerAhead, keepAhead, settleAhead } from './ahead';
import { bridge } from './bridge';
import { oneAtATime } from './oneAtATime';

const KEY = 'shift';

/** Afterwards, the first `useShiftStatus` has its answer at once. */
export const shiftStatusAhead = (): Promise<void> => keepAhead(KEY, bridge.request('shift', {}));

/** Asked again whenever the installation changes, and whenever `version` does. */
export function useShiftStatus(version?: number): ShiftStatus | undefined {
  const [status, setStatus] = useState(() => answerAhead<ShiftStatus>(KEY));
  useEffect(() => {
    let autoPace = answerAhead<ShiftStatus>(KEY)?.autoPace ?? false;
    const ask = oneAtATime(async () => {
      const answer = await bridge.request('shift', {});
      ({ autoPace } = answer);
      setStatus(answer);
    });
    if (!settleAhead(KEY) || autoPace) ask();
    return bridge.subscribe(({ type }) => {
      // When the user takes the pace over, only the clock is announced.
      if (type === 'changed' || (type === 'clock' && autoPace)) ask();
    });
  }, [version]);
  return status;
}

/**
 * Whether to offer what a shift refuses: breaking things, the demonstration, a terminal's port.
 * It is asked once, since a window is loaded again when a shift is taken up or left.
 */
export function useFreePlay(): boolean | undefined {
  const [free, setFree] = useState<boolean>();
  useEffect(() => void bridge.request('shift', {}).then(({ play }) => setFree(play === null)), []);
  return free;
}
