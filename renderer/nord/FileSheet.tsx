import { useState } from 'react';
import type { NordFileView } from '../../core/nord/contract';
import type { Outcome } from '../../core/protocol';
import { ask } from '../shared/ask';
import { bridge } from '../shared/bridge';
import { columnScale } from '../shared/columnScale';
import { useQuery } from '../shared/hooks';
import { Modal } from '../shared/Modal';
import { OutcomeNote } from '../shared/OutcomeNote';
import { grouped } from '../shared/quantities';
import { keepEdit, useEdits } from './useEdits';

const SHOWN_LINES = 10_000;

interface Props {
  name: string;
  /** Undefined if the disk no longer has the file, and only an edit of it is left. */
  file: NordFileView | undefined;
  onSaved: (outcome: Outcome) => void;
  onClose: () => void;
}

/** A file laid open. Text can be edited, and closing the sheet keeps the edit. Data is listed or dumped. */
export function FileSheet({ name, file, onSaved, onClose }: Props) {
  const content = useQuery('nordFile', file ? { name, lines: SHOWN_LINES } : null, file?.revision);
  const edit = useEdits()[name];
  const [refusal, setRefusal] = useState<Outcome | null>(null);
  const stored = content?.lines.join('\n') ?? '';
  const editable = edit !== undefined || (file?.format === 'text' && content?.more === false);
  const text = edit?.text ?? stored;
  const change = (next: string): void => keepEdit(name, { text: next, base: edit?.base ?? stored });

  async function save(): Promise<void> {
    const now = file && (await bridge.query('nordFile', { name, lines: SHOWN_LINES }));
    const changed = now && (now.more || now.lines.join('\n') !== edit?.base);
    const question = {
      title: `${name} has changed`,
      detail: 'It has been written since you began to edit it. Your text would take its place.',
      answer: 'Replace it',
    };
    if (changed && !(await ask(question))) return;
    const outcome = await bridge.command({
      type: 'nord-import',
      file: 'the editor',
      name: file ? name : `"${name}"`,
      bytes: new TextEncoder().encode(text),
      text: true,
    });
    if (!outcome.ok) return setRefusal(outcome);
    keepEdit(name, null);
    onSaved(outcome);
    onClose();
  }

  async function discard(): Promise<void> {
    const detail = `What you have typed in ${name} since it was saved will be lost.`;
    if (!(await ask({ title: 'Discard your changes?', detail, answer: 'Discard them' }))) return;
    keepEdit(name, null);
    onClose();
  }

  return (
    <Modal title={name} onCancel={onClose}>
      <div className="nord-sheet">
        {(editable || file?.format === 'text') && <pre aria-hidden="true">{columnScale(80)}</pre>}
        <textarea
          aria-label={`Contents of ${name}`}
          value={text}
          readOnly={!editable}
          wrap="off"
          spellCheck={false}
          onChange={(event) => change(event.target.value)}
        />
        <OutcomeNote outcome={refusal} />
        <footer>
          <p>
            {!file && 'The disk has no such file now, so Save makes it. '}
            {!edit && content?.more && `Only the first ${grouped(SHOWN_LINES)} lines are shown.`}
            {editable && /[a-z]/.test(text) && 'Small letters go on tape as signs and digits.'}
          </p>
          {editable && /[a-z]/.test(text) && (
            <button type="button" className="button" onClick={() => change(text.toUpperCase())}>
              Make capitals
            </button>
          )}
          {edit && (
            <button type="button" className="button" onClick={() => void discard()}>
              Discard changes
            </button>
          )}
          <button type="button" className="button" title="Your changes are kept" onClick={onClose}>
            Close
          </button>
          {editable && (
            <button
              type="button"
              className="button primary"
              disabled={!edit}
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
