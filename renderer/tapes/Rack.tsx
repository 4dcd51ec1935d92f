import { useEffect, useRef } from 'react';
import type { ReelView } from '../../core/protocol';
import { isBlank, reelLoad } from '../shared/describeReel';
import { REEL_DRAG_TYPE } from './mounting';

const MAX_REELS_SHOWN = 400;

const caption = (reel: ReelView): string => (reel.unit ? `on ${reel.unit}` : reelLoad(reel));

interface Props {
  reels: ReelView[];
  filter: string;
  picked: string | undefined;
  onPick: (volser: string) => void;
}

/** The reels as radio buttons, so that the arrow keys walk along the rack. */
export function Rack({ reels, filter, picked, onPick }: Props) {
  const rack = useRef<HTMLDivElement>(null);
  const sought = filter.trim().toLowerCase();
  const matching = reels.filter((reel) =>
    `${reel.volser} ${caption(reel)} ${reel.note}`.toLowerCase().includes(sought),
  );

  useEffect(() => {
    rack.current!.querySelector('label:has(:checked)')?.scrollIntoView({ block: 'nearest' });
  }, [picked]);

  return (
    <div ref={rack} className="rack" role="radiogroup" aria-label="Reels">
      {matching.slice(0, MAX_REELS_SHOWN).map((reel) => (
        <label
          key={reel.volser}
          title={reel.note}
          data-kind={isBlank(reel) ? 'blank' : 'written'}
          data-out={reel.unit !== null}
          draggable
          onDragStart={(event) => {
            event.dataTransfer.setData(REEL_DRAG_TYPE, reel.volser);
            onPick(reel.volser);
          }}
        >
          <input
            type="radio"
            name="reel"
            checked={reel.volser === picked}
            onChange={() => onPick(reel.volser)}
          />
          <i />
          <span className="sticker">{reel.volser}</span> <small>{caption(reel)}</small>
        </label>
      ))}
      {matching.length === 0 && (
        <p>
          {sought ? `No reel matches “${filter.trim()}”.` : 'The rack is empty. Import a tape.'}
        </p>
      )}
      {matching.length > MAX_REELS_SHOWN && (
        <p>These are the first {MAX_REELS_SHOWN}. Use the filter to find the others.</p>
      )}
    </div>
  );
}
