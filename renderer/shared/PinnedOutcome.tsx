import type { Outcome } from '../../core/protocol';
import { OutcomeNote } from './OutcomeNote';
import './PinnedOutcome.css';

/** The last part of a side panel, which stays in sight however far the panel is scrolled. */
export function PinnedOutcome({ outcome }: { outcome: Outcome | null }) {
  return (
    <div className="pinned-outcome">
      <OutcomeNote outcome={outcome} />
    </div>
  );
}
