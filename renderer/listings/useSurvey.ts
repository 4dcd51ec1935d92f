import { useEffect, useRef, useState } from 'react';
import type { SectionView } from '../../core/protocol';
import { bridge } from '../shared/bridge';
import { Survey, type SurveyedSection } from './survey';

/** A long listing is drawn again this often while it is gone through. */
const SHOW_EVERY_MS = 200;

export interface Surveyed {
  sections: SurveyedSection[];
  /** It has been to the end once. What a running job adds is taken in afterwards. */
  done: boolean;
}

const NOTHING: Surveyed = { sections: [], done: false };

/** The survey for one text. It outlasts the changes of the listing, and goes on from where it was. */
function begin(find: string) {
  const survey = new Survey((args) => bridge.query('listingLayout', args), find);
  // Each catching up waits for its `turn`, so that two never advance the survey at once.
  return { find, survey, done: false, shownAtMs: performance.now(), turn: Promise.resolve() };
}

/** Keeps up with a listing as it grows. An empty `find` only lays it out, and null does nothing. */
export function useSurvey(sections: readonly SectionView[], find: string | null): Surveyed {
  const [held, setHeld] = useState<Surveyed & { find: string }>();
  const work = useRef<ReturnType<typeof begin>>(undefined);

  useEffect(() => {
    if (find === null) return;
    if (work.current?.find !== find) work.current = begin(find);
    const now = work.current;
    let live = true;
    const show = (): void => {
      now.shownAtMs = performance.now();
      setHeld({ find, done: now.done, sections: now.survey.of(sections) });
    };
    const catchUp = async (): Promise<void> => {
      while (live && (await now.survey.advance(sections)))
        if (live && performance.now() - now.shownAtMs >= SHOW_EVERY_MS) show();
      if (!live) return;
      now.done = true;
      show();
    };
    now.turn = now.turn.then(catchUp).catch(reportError);
    return () => void (live = false);
  }, [sections, find]);

  return held?.find === find ? held : NOTHING;
}
