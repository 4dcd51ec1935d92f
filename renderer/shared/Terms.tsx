import { useEffect, useLayoutEffect, useRef, useState } from 'react';
import { createPortal } from 'react-dom';
import { findTerms } from './glossary';
import './Terms.css';

const GAP_PX = 6;

interface Props {
  text: string;
  /** False leaves the terms out of the Tab order, for a long list that has its own keys. */
  tabStops?: boolean;
}

/** Plain text, in which each term of the glossary explains itself to the pointer and the keyboard. */
export function Terms({ text, tabStops = true }: Props) {
  return findTerms(text).map((piece, index) =>
    piece.meaning ? (
      <Term key={index} word={piece.text} meaning={piece.meaning} tabStop={tabStops} />
    ) : (
      piece.text
    ),
  );
}

function Term({ word, meaning, tabStop }: { word: string; meaning: string; tabStop: boolean }) {
  const [shownAt, showAt] = useState<HTMLElement | null>(null);
  return (
    <>
      <span
        className="term"
        tabIndex={tabStop ? 0 : undefined}
        aria-description={meaning}
        // An empty title keeps the tooltip of an enclosing element from showing as well.
        title=""
        onPointerEnter={({ currentTarget }) => showAt(currentTarget)}
        onPointerLeave={({ currentTarget }) => currentTarget.matches(':focus') || showAt(null)}
        onFocus={({ currentTarget }) => showAt(currentTarget)}
        onBlur={() => showAt(null)}
      >
        {word}
      </span>
      {shownAt && <Slip term={shownAt} meaning={meaning} onClose={() => showAt(null)} />}
    </>
  );
}

interface SlipProps {
  term: HTMLElement;
  meaning: string;
  onClose: () => void;
}

/** The meaning is drawn outside the sentence, so that it changes neither its text nor its layout. */
function Slip({ term, meaning, onClose }: SlipProps) {
  const slip = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    const element = slip.current!;
    const place = (): void => {
      const { left, top, bottom } = term.getBoundingClientRect();
      const above = top - element.offsetHeight - GAP_PX;
      element.style.top = `${above >= 0 ? above : bottom + GAP_PX}px`;
      element.style.left = `${Math.max(0, Math.min(left, innerWidth - element.offsetWidth - GAP_PX))}px`;
    };
    element.showPopover();
    place();
    window.addEventListener('scroll', place, true);
    return () => window.removeEventListener('scroll', place, true);
  }, [term, meaning]);

  useEffect(() => {
    const onKey = ({ key }: KeyboardEvent): void => {
      if (key === 'Escape') onClose();
    };
    window.addEventListener('keydown', onKey, true);
    return () => window.removeEventListener('keydown', onKey, true);
  }, [onClose]);

  return createPortal(
    <div ref={slip} className="term-meaning" role="tooltip" popover="manual">
      {meaning}
    </div>,
    document.body,
  );
}
