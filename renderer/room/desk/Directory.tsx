import { useId, useRef } from 'react';
import { SYSTEM_MODELS, SYSTEMS, WINDOW_KINDS, type WindowKind } from '../../../core/protocol';
import { openWindow } from '../desktop';
import './directory.css';

type Listed = Exclude<WindowKind, 'room' | 'console'>;

/** A new kind of window needs its line here, and the type checker asks for it. */
const LINES: Record<Listed, { title: string; summary: string }> = {
  kcrt: { title: 'KCRT display', summary: 'The screens that have reached the forecasters' },
  reader: { title: 'Card reader', summary: 'Feed in a ready deck, or punch your own' },
  listings: { title: 'Job listings', summary: 'What each job printed, and how it ended' },
  tapes: { title: 'Tape drives and library', summary: 'Mount, import and export reels' },
  browser: { title: 'Packs and data sets', summary: 'Look inside any pack or reel' },
};

const LISTED = WINDOW_KINDS.filter((kind) => kind !== 'room' && kind !== 'console');

/** The board in the lobby: the way to every other window. */
export function Directory() {
  const id = useId();
  const board = useRef<HTMLElement>(null);
  const go = (kind: WindowKind, target?: string): void => {
    board.current!.hidePopover();
    openWindow(kind, target);
  };

  return (
    <>
      <button type="button" className="button directory-key" popoverTarget={id}>
        <b>Directory</b> every console and window
      </button>
      <nav ref={board} id={id} className="directory" popover="auto" aria-label="Directory">
        <h2 className="plate">Consoles</h2>
        <ul className="directory-consoles" aria-label="Consoles">
          {SYSTEMS.map((system) => (
            <li key={system}>
              <button type="button" onClick={() => go('console', system)}>
                <b>{system}</b> {SYSTEM_MODELS[system]}
              </button>
            </li>
          ))}
        </ul>
        <h2 className="plate">Windows</h2>
        <ul aria-label="Windows">
          {LISTED.map((kind) => (
            <li key={kind}>
              <button type="button" onClick={() => go(kind)}>
                <b>{LINES[kind].title}</b> {LINES[kind].summary}
              </button>
            </li>
          ))}
        </ul>
      </nav>
    </>
  );
}
