import { useEffect, useState } from 'react';
import type { ShiftStatus, ShiftView } from '../../../core/protocol';
import { bridge } from '../../shared/bridge';
import { followChanges } from '../../shared/hooks';
import { openWindow } from '../desktop';

export function useShiftStatus(): ShiftStatus | undefined {
  const [status, setStatus] = useState<ShiftStatus>();
  useEffect(() => followChanges(() => bridge.request('shift', {}), setStatus), []);
  return status;
}

/** Takes the guide's place while a shift is on. */
export function OnShift({ play }: { play: ShiftView }) {
  return (
    <section className="guide on-shift" aria-label="Guide">
      <h2>{play.title}</h2>
      <p className="advice">{play.headline}</p>
      <div className="choices">
        <button type="button" className="button" onClick={() => openWindow('shift')}>
          {play.over ? 'Read the debrief' : 'Pick up the clipboard'}
        </button>
      </div>
    </section>
  );
}
