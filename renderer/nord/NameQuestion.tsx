import { useState, type ReactNode } from 'react';
import type { Outcome } from '../../core/protocol';
import { Modal } from '../shared/Modal';
import { OutcomeNote } from '../shared/OutcomeNote';
import { NAME_PATTERN, NAME_RULE } from './names';

interface Props {
  title: string;
  suggested: string;
  /** The legend of the button. */
  action: string;
  /** If it is refused, the question stays open and says why. Null just leaves it open. */
  onName: (name: string) => Promise<Outcome | null>;
  onClose: () => void;
  children?: ReactNode;
}

export function NameQuestion({ title, suggested, action, onName, onClose, children }: Props) {
  const [text, setText] = useState(suggested);
  const [refusal, setRefusal] = useState<Outcome | null>(null);
  const name = text.toUpperCase();
  return (
    <Modal title={title} onCancel={onClose}>
      <form
        className="nord-question"
        onSubmit={(event) => {
          event.preventDefault();
          void onName(name).then((outcome) => (outcome?.ok ? onClose() : setRefusal(outcome)));
        }}
      >
        <label>
          File name
          <input
            className="field"
            value={text}
            required
            pattern={NAME_PATTERN}
            title={NAME_RULE}
            spellCheck={false}
            onChange={(event) => setText(event.target.value)}
          />
        </label>
        <p>
          {NAME_RULE} {children}
        </p>
        <OutcomeNote outcome={refusal} />
        <footer>
          <button type="button" className="button" onClick={onClose}>
            Cancel
          </button>
          <button className="button primary">{action}</button>
        </footer>
      </form>
    </Modal>
  );
}
