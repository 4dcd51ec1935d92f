import { useId, useRef } from 'react';
import {
  SYSTEM_MODELS,
  SYSTEMS,
  WINDOW_KINDS,
  WINDOWS,
  type WindowKind,
} from '../../../core/protocol';
import { TERMINALS } from '../../../core/dataway/contract';
import { openWindow } from '../../shared/desktop';
import { useSoundSwitch } from '../../shared/sound';
import './directory.css';

const LISTED = WINDOW_KINDS.filter((kind) => !['room', 'console', 'terminal'].includes(kind));

/** The list of buttons that open the other windows. */
export function Directory() {
  const id = useId();
  const [soundOn, turnSound] = useSoundSwitch();
  const board = useRef<HTMLElement>(null);
  const go = (kind: WindowKind, target?: string): void => {
    board.current!.hidePopover();
    openWindow(kind, target);
  };

  return (
    <>
      <div className="lobby">
        <button
          type="button"
          className="button directory-key"
          title="Every console and window"
          popoverTarget={id}
        >
          Directory
        </button>
        <button type="button" className="button" onClick={() => openWindow('manual')}>
          Manual
        </button>
        <button
          type="button"
          className="button"
          role="switch"
          aria-checked={soundOn}
          aria-label="Sound"
          onClick={() => turnSound(!soundOn)}
        >
          Sound {soundOn ? 'on' : 'off'}
        </button>
      </div>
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
        <h2 className="plate">Dataway terminals</h2>
        <ul className="directory-consoles" aria-label="Dataway terminals">
          {TERMINALS.map((terminal) => (
            <li key={terminal}>
              <button type="button" onClick={() => go('terminal', terminal)}>
                <b>{terminal}</b>
              </button>
            </li>
          ))}
        </ul>
        <h2 className="plate">Windows</h2>
        <ul aria-label="Windows">
          {LISTED.map((kind) => (
            <li key={kind}>
              <button type="button" onClick={() => go(kind)}>
                <b>{WINDOWS[kind].title}</b> {WINDOWS[kind].summary}
              </button>
            </li>
          ))}
        </ul>
      </nav>
    </>
  );
}
