import { useEffect, useMemo, useRef, useState } from 'react';
import type { SectionView } from '../../core/protocol';
import { bridge } from '../shared/bridge';
import { oneAtATime } from '../shared/oneAtATime';
import { Survey, type SurveyedSection } from './survey';

/** A long listing is drawn again this often while it is gone through. */
const SHOW_EVERY_MS = 200;

export interface Surveyed {
  sections: SurveyedSection[];
  /** It has been to the end once. What a running job adds is taken in afterwards. */
  done: boolean;
}

const NOTHING: Surveyed = { sections: [], done: false };

/** Keeps up with a listing as it grows. An empty `find` only lays it out, and null does nothing. */
export function useSurvey(sections: readonly SectionView[], find: string | null): Surveyed {
  const [held, setHeld] = useState<Surveyed & { find: string }>();
  const latest = useRef(sections);
  const catchUp = useRef<() => void>(undefined);

  useEffect(() => {
    if (find === null) return;
    const survey = new Survey((args) => bridge.query('listingLayout', args), find);
    let live = true;
    let done = false;
    catchUp.current = oneAtATime(async () => {
      const show = () => live && setHeld({ find, done, sections: survey.of(latest.current) });
      let shownAtMs = performance.now();
      while (live && (await survey.advance(latest.current))) {
        if (performance.now() - shownAtMs < SHOW_EVERY_MS) continue;
        shownAtMs = performance.now();
        show();
      }
      done = true;
      show();
    });
    return () => {
      live = false;
      catchUp.current = undefined;
    };
  }, [find]);

  // The outline is asked for at every change of the installation, but mostly comes back the same.
  const state = JSON.stringify(sections);
  const steady = useMemo(() => JSON.parse(state) as SectionView[], [state]);
  useEffect(() => {
    latest.current = steady;
    catchUp.current?.();
  }, [steady, find]);

  return held?.find === find ? held : NOTHING;
}
