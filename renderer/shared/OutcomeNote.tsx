import type { Outcome } from '../../core/protocol';
import './OutcomeNote.css';

/** What came of the last thing done. It stays in the page while empty, so that changes are spoken. */
export function OutcomeNote({ outcome }: { outcome: Outcome | null }) {
  return (
    <div role="status" aria-label="Outcome">
      {outcome?.message && (
        <p className="outcome-note" data-ok={outcome.ok}>
          <svg viewBox="0 0 16 16" role="img" aria-label={outcome.ok ? 'Done' : 'Problem'}>
            <path d={outcome.ok ? 'M2 9l4 4 8-10' : 'M3 3l10 10M13 3L3 13'} />
          </svg>
          {outcome.message}
        </p>
      )}
    </div>
  );
}
