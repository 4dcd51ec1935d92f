import { type FormEvent, use } from 'react';
import {
  formatDate,
  formatTime,
  MAX_SNAPSHOT_NAME,
  type SnapshotView,
  UNDO_SNAPSHOT,
} from '../../core/protocol';
import { useDraft } from '../shared/drafts';
import { useReply } from '../shared/hooks';
import { sized } from '../shared/quantities';
import { Ask } from './ask';
import { GuardedKey, Sheet } from './parts';

const UNDO = `The installation as it is now is kept as the snapshot “${UNDO_SNAPSHOT}”. Earlier ones are kept too.`;

function Snapshot({ snapshot: { name, atUs, takenAtMs, bytes } }: { snapshot: SnapshotView }) {
  const ask = use(Ask);
  const taken = new Date(takenAtMs).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });
  return (
    <li aria-label={name}>
      <h3>{name}</h3>
      <p className="quiet">
        Its clock: {formatDate(atUs)}, {formatTime(atUs)}
        <br />
        Taken {taken} · {sized(bytes)}
      </p>
      <div className="keys">
        <GuardedKey
          label="Restore"
          name={`Restore ${name}`}
          question={`Go back to “${name}”?`}
          onPress={() => ask('restoreSnapshot', { name })}
        >
          Every job, data set, reel and log goes back to how it was then. {UNDO}
        </GuardedKey>
        <GuardedKey
          label="Delete"
          name={`Delete ${name}`}
          question={`Delete “${name}”?`}
          onPress={() => ask('deleteSnapshot', { name })}
        >
          This cannot be undone. The installation itself does not change.
        </GuardedKey>
      </div>
    </li>
  );
}

export function Snapshots({ inShift }: { inShift: boolean }) {
  const ask = use(Ask);
  const snapshots = useReply('snapshots');
  const [name, setName] = useDraft('snapshot', '');

  const take = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    if ((await ask('takeSnapshot', { name })).ok) setName('');
  };

  return (
    <Sheet title="Snapshots">
      <p className="quiet">
        A snapshot keeps your own installation as it is: every job, data set, reel and log. Take one
        before an experiment, or to give each class the same start.
      </p>
      {inShift && <p className="watching">Leave the shift to take or restore a snapshot.</p>}
      <fieldset disabled={inShift}>
        <form className="naming" onSubmit={(event) => void take(event)}>
          <input
            className="field"
            aria-label="Name of the snapshot"
            placeholder="Name it"
            maxLength={MAX_SNAPSHOT_NAME}
            value={name}
            onChange={({ target }) => setName(target.value)}
          />
          <button className="button primary">Take a snapshot</button>
        </form>
        <h2>Kept</h2>
        {snapshots?.length === 0 && <p className="quiet">None yet.</p>}
        <ul className="snapshots" aria-label="Snapshots">
          {snapshots?.map((snapshot) => (
            <Snapshot key={snapshot.name} snapshot={snapshot} />
          ))}
        </ul>
        <h2>Start afresh</h2>
        <p className="quiet">
          A reset gives you a new installation. Your snapshots and scores stay.
        </p>
        <div className="keys">
          <GuardedKey
            label="Reset the installation"
            question="Reset the installation?"
            onPress={() => ask('resetInstallation', {})}
          >
            All its jobs, data sets, reels, files, faults and logs go, and the clock returns to
            midnight. {UNDO}
          </GuardedKey>
        </div>
      </fieldset>
    </Sheet>
  );
}
