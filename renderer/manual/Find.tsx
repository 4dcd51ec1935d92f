import { useEffect, useRef, useState, type RefObject } from 'react';
import { firstFromTop, mark, rangesOf, reveal } from './marks';
import type { ManualPage } from './pages';
import { phrasePattern, soughtPattern } from './search';

interface Props {
  sheet: RefObject<HTMLElement | null>;
  page: ManualPage;
  /** The words of the search through every page. They are marked while this field is empty. */
  sought: string;
}

/** Marks a phrase wherever the page has it, and goes from one mark to the next. */
export function Find({ sheet, page, sought }: Props) {
  const field = useRef<HTMLInputElement>(null);
  const [phrase, setPhrase] = useState('');
  const [{ ranges, at }, setFound] = useState({ ranges: [] as Range[], at: -1 });
  const phraseShown = useRef('');

  useEffect(() => {
    const ranges = rangesOf(
      sheet.current!,
      phrase.trim() ? phrasePattern(phrase) : soughtPattern(sought),
    );
    // Typing here goes to the nearest mark. Turning the page leaves it where the reader asked for it.
    const typed = phrase.trim() !== '' && phrase !== phraseShown.current && ranges.length > 0;
    phraseShown.current = phrase;
    const at = typed ? Math.max(0, firstFromTop(sheet.current!, ranges)) : -1;
    if (typed) reveal(sheet.current!, ranges[at]!);
    setFound({ ranges, at });
  }, [sheet, page, phrase, sought]);

  useEffect(() => {
    mark('marked', ranges);
    mark('current', ranges[at] ? [ranges[at]] : []);
  }, [ranges, at]);

  function move(by: 1 | -1): void {
    if (ranges.length === 0) return;
    const from = at >= 0 ? at : Math.max(0, firstFromTop(sheet.current!, ranges)) - Number(by > 0);
    const to = (from + by + ranges.length) % ranges.length;
    reveal(sheet.current!, ranges[to]!);
    setFound({ ranges, at: to });
  }

  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const { key, ctrlKey, metaKey, shiftKey, target } = event;
      if (key === 'f' && (ctrlKey || metaKey)) field.current!.select();
      else if (key === 'Enter' && target === field.current) move(shiftKey ? -1 : 1);
      else if (key === 'Escape' && target === field.current) {
        setPhrase('');
        sheet.current!.focus();
      } else return;
      event.preventDefault();
    };
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  });

  const none = ranges.length === 0;
  const count = at >= 0 ? `${at + 1} of ${ranges.length}` : `${ranges.length} on this page`;
  return (
    <div role="search" aria-label="This page">
      <span role="status">{(phrase + sought).trim() !== '' && count}</span>
      <input
        ref={field}
        className="field"
        aria-label="Find in this page"
        placeholder="Find in this page (Ctrl+F)"
        value={phrase}
        onChange={(event) => setPhrase(event.target.value)}
      />
      <button className="button" title="Shift+Enter" disabled={none} onClick={() => move(-1)}>
        Previous
      </button>
      <button className="button" title="Enter" disabled={none} onClick={() => move(1)}>
        Next
      </button>
    </div>
  );
}
