import { useCallback, useState } from 'react';
import { useTarget } from '../shared/hooks';

/** One stay at a place. Going to the same place again is a new visit, so it scrolls there again. */
export interface Visit {
  /** A page's file, and after `#` a heading's anchor or number. */
  place: string;
}

/** Where the reader has been. Another window that opens the manual at a place adds a visit too. */
export function useVisits() {
  const [target, setTarget] = useTarget();
  const [{ visits, at }, setTrail] = useState({ visits: [{ place: target ?? '' }], at: 0 });

  const go = useCallback((place: string): void => {
    setTrail(({ visits, at }) => {
      const kept = visits.slice(0, visits[at]!.place === place ? at : at + 1);
      return { visits: [...kept, { place }], at: kept.length };
    });
  }, []);

  if (target !== null) {
    setTarget(null);
    go(target);
  }

  const moveTo = (to: number) => visits[to] && (() => setTrail({ visits, at: to }));
  return { visit: visits[at]!, go, back: moveTo(at - 1), forward: moveTo(at + 1) };
}
