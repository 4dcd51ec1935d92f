import { useState } from 'react';
import type { NordFileView, Outcome } from '../../core/protocol';
import { bridge } from '../shared/bridge';
import { columnScale } from '../shared/columnScale';
import { useQuery } from '../shared/hooks';
import { Modal } from '../shared/Modal';
import { OutcomeNote } from '../shared/OutcomeNote';
import { grouped } from '../shared/quantities';

const SHOWN_LINES = 10_000;

interface Props {
  file: NordFileView;
  onSaved: (outcome: Outcome) => void;
  onClose: () => void;
}

/** A file laid open. Text can be edited; data is listed or dumped. */
export function FileSheet({ file: { name, format, revision }, onSaved, onClose }: Props) {
  const content = useQuery('nordFile', { name, lines: SHOWN_LINES }, revision);
  const [draft, setDraft] = useState<string | null>(null);
  const [refusal, setRefusal] = useState<Outcome | null>(null);
  const editable = format === 'text' && content?.more === false;
  const text = draft ?? content?.lines.join('\n') ?? '';

  async function save(): Promise<void> {
    const bytes = new TextEncoder().encode(text);
    const outcome = await bridge.command({
      type: 'nord-import',
      file: 'the editor',
      name,
      bytes,
      text: true,
    });
    if (!outcome.ok) return setRefusal(outcome);
    onSaved(outcome);
    onClose();
  }

  return (
    <Modal title={name} onCancel={onClose}>
      <div
        className="nord-sheet"
        // Escape would close the sheet, and the changes would go with it.
        onKeyDown={(event) => event.key === 'Escape' && draft !== null && event.preventDefault()}
      >
        {format === 'text' && <pre aria-hidden="true">{columnScale(80)}</pre>}
        <textarea
          aria-label={`Contents of ${name}`}
          value={text}
          readOnly={!editable}
          wrap="off"
          spellCheck={false}
          onChange={(event) => setDraft(event.target.value)}
        />
        <OutcomeNote outcome={refusal} />
        <footer>
          <p>
            {content?.more && `Only the first ${grouped(SHOWN_LINES)} lines are shown.`}
            {editable && /[a-z]/.test(text) && 'Small letters go on tape as signs and digits.'}
          </p>
          {editable && /[a-z]/.test(text) && (
            <button type="button" className="button" onClick={() => setDraft(text.toUpperCase())}>
              Make capitals
            </button>
          )}
          <button type="button" className="button" onClick={onClose}>
            {draft === null ? 'Close' : 'Discard changes'}
          </button>
          {editable && (
            <button
              type="button"
              className="button primary"
              disabled={draft === null}
              onClick={() => void save()}
            >
              Save
            </button>
          )}
        </footer>
      </div>
    </Modal>
  );
}
