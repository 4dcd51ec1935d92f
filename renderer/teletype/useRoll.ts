import { useState } from 'react';
import type { Circuit, RollView } from '../../core/link/contract';
import { type ClockView, MINUTE } from '../../core/protocol';
import { useQuery } from '../shared/hooks';

/** The paper is fetched this far ahead, so that it prints on between two ticks of the clock. */
const AHEAD_MINUTES = 3;

/** A circuit's paper around the present. The last answer stands while the next minute's is fetched. */
export function useRoll(circuit: Circuit, clock: ClockView | undefined): RollView | undefined {
  const [held, setHeld] = useState<{ circuit: Circuit; roll: RollView }>();
  // Flat out, all printing is done at once.
  const untilUs =
    clock?.pace === 'flat-out'
      ? Number.MAX_SAFE_INTEGER
      : (Math.floor((clock?.nowUs ?? 0) / MINUTE) + AHEAD_MINUTES) * MINUTE;
  const roll = useQuery('roll', clock ? { circuit, untilUs } : null);
  if (roll && roll !== held?.roll) setHeld({ circuit, roll });
  return roll ?? (held?.circuit === circuit ? held.roll : undefined);
}
