import type { ShiftView } from '../../../core/protocol';
import { openWindow } from '../../shared/desktop';

/** The panel that stands in place of the guide during a shift. */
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
