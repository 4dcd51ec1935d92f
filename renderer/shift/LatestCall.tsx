import type { ShiftMoment } from '../../core/protocol';
import { Terms } from '../shared/Terms';
import { hoursAndMinutes } from './parts';

function Slip({ call: { from, atUs, text } }: { call: ShiftMoment }) {
  return (
    <blockquote className="slip">
      <p className="slip-head">
        <svg viewBox="0 0 16 16" role="img" aria-label="Telephone">
          <path d="M1 7C1 2.5 15 2.5 15 7h-4V5.5H5V7zM5.5 7.5h5L14 14H2z" />
        </svg>
        <b>{from}</b>
        <time>{hoursAndMinutes(atUs)}</time>
      </p>
      <p>
        <Terms text={text} />
      </p>
    </blockquote>
  );
}

/** `calls` has the newest first. */
export function LatestCall({ calls }: { calls: ShiftMoment[] }) {
  return (
    <section aria-label="Latest call" aria-live="polite">
      {calls[0] && <Slip key={calls.length} call={calls[0]} />}
    </section>
  );
}
