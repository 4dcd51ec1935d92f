import { Modal } from '../shared/Modal';

interface Props {
  file: string;
  incoming: string;
  onKeep: () => void;
  onDiscard: () => void;
  onSave: () => void;
}

export function ReplaceQuestion({ file, incoming, onKeep, onDiscard, onSave }: Props) {
  return (
    <Modal title="Your changes are not saved" onCancel={onKeep}>
      <p>
        You have edited {file}, and {incoming} would take its place.
      </p>
      <div className="modal-buttons">
        <button type="button" className="button" onClick={onKeep}>
          Keep editing
        </button>
        <button type="button" className="button" onClick={onDiscard}>
          Discard changes
        </button>
        <button type="button" className="button primary" onClick={onSave}>
          Save first…
        </button>
      </div>
    </Modal>
  );
}
