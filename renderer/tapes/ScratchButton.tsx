import { useState } from 'react';
import type { Outcome } from '../../core/protocol';
import { CommandButton } from '../shared/CommandButton';
import { Modal } from '../shared/Modal';

interface Props {
  volser: string;
  onOutcome: (outcome: Outcome) => void;
}

/** Gives a reel up. It asks first, because the next job that wants a tape may write over it. */
export function ScratchButton({ volser, onOutcome }: Props) {
  const [asking, setAsking] = useState(false);
  return (
    <>
      <button
        type="button"
        className="button"
        title="Give the reel up, for any job to write on"
        onClick={() => setAsking(true)}
      >
        Scratch…
      </button>
      {asking && (
        <Modal title={`Make ${volser} a scratch reel?`} onCancel={() => setAsking(false)}>
          <p>Any job may then write over it. Export it first to keep a copy.</p>
          <div className="modal-buttons">
            <button type="button" className="button" onClick={() => setAsking(false)}>
              Keep it
            </button>
            <CommandButton
              className="button primary"
              commands={[{ type: 'scratch', volser }]}
              onOutcome={(outcome) => {
                setAsking(false);
                onOutcome(outcome);
              }}
            >
              Scratch it
            </CommandButton>
          </div>
        </Modal>
      )}
    </>
  );
}
