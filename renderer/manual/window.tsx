import { useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import { Contents } from './Contents';
import { Find } from './Find';
import { firstFromTop, rangesOf, reveal } from './marks';
import { Page } from './Page';
import { PAGES } from './pages';
import { soughtPattern } from './search';
import { useVisits, type Visit } from './useVisits';
import './manual.css';

/** How far the page was scrolled on each visit, so that Back returns to the very line. */
const scrolled = new WeakMap<Visit, number>();

export default function ManualWindow() {
  const { visit, go, back, forward } = useVisits();
  const [sought, setSought] = useState('');
  const [file, heading = '0'] = visit.place.split('#');
  const page = PAGES.find((one) => one.file === file) ?? PAGES[0]!;
  const sheet = useRef<HTMLElement>(null);

  const arrive = useEffectEvent((element: HTMLElement) => {
    // A link that was followed has gone with its page, and would have taken the keyboard with it.
    if (document.activeElement === document.body) element.focus();
    const top = scrolled.get(visit);
    if (top !== undefined) return element.scrollTo({ top });
    const headings = [...element.querySelectorAll('h1, h2, h3, h4, h5, h6')];
    (headings.find(({ id }) => id === heading) ?? headings[Number(heading)])?.scrollIntoView();
    // A search hit gives its heading by number. Its first mark may lie far down a long section.
    if (!/#\d+$/.test(visit.place)) return;
    const ranges = rangesOf(element, soughtPattern(sought));
    const first = ranges[firstFromTop(element, ranges)];
    if (first) reveal(element, first);
  });
  useLayoutEffect(() => arrive(sheet.current!), [visit]);

  useEffect(() => {
    const onKey = ({ key, altKey }: KeyboardEvent): void => {
      if (altKey && key === 'ArrowLeft') back?.();
      if (altKey && key === 'ArrowRight') forward?.();
    };
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  }, [back, forward]);

  return (
    <div className="manual">
      <Contents page={page} place={visit.place} sought={sought} onSeek={setSought} onGo={go} />
      <header className="manual-tools" data-repeats>
        <button className="button" title="Alt+Left" disabled={!back} onClick={back}>
          Back
        </button>
        <button className="button" title="Alt+Right" disabled={!forward} onClick={forward}>
          Forward
        </button>
        <Find sheet={sheet} page={page} sought={sought} />
      </header>
      <main
        ref={sheet}
        tabIndex={0}
        onScroll={({ currentTarget }) => scrolled.set(visit, currentTarget.scrollTop)}
      >
        <article>
          <Page page={page} onLink={go} />
        </article>
      </main>
    </div>
  );
}
