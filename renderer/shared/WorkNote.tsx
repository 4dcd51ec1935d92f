import type { ShiftStatus } from '../../core/protocol';
import { bridge } from './bridge';
import './WorkNote.css';

/** How far the desktop's long work has gone, and the way to cancel it. */
export function WorkNote({ work }: { work: ShiftStatus['work'] }) {
  if (!work) return null;
  return (
    <div className="work-note">
      <label>
        {work.label}
        <progress value={work.fraction} />
      </label>
      <button
        type="button"
        className="button"
        onClick={() => void bridge.request('cancelWork', {})}
      >
        Cancel
      </button>
    </div>
  );
}
