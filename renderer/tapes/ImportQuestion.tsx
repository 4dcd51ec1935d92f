import { useState, type SubmitEvent } from 'react';
import { ask } from '../shared/ask';
import { Modal } from '../shared/Modal';
import { asSerial, type ChosenImage, suggestSerial } from './serial';

interface Props {
  image: ChosenImage;
  /** The serial of a reel that a job waits for and the library lacks. */
  wanted: string | undefined;
  /** The serials of reels that hold something. A blank or scratch reel gives way to an import. */
  taken: string[];
  onCancel: () => void;
  onImport: (volser: string, replace: boolean) => void;
}

export function ImportQuestion({ image, wanted, taken, onCancel, onImport }: Props) {
  const [volser, setVolser] = useState(() => wanted ?? suggestSerial(image, taken));
  const clash = taken.includes(volser);

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const question = {
      title: `Replace reel ${volser}?`,
      detail: `What is on it now is lost once ${image.file} has been read. Export it first to keep a copy.`,
      answer: 'Replace it',
    };
    if (!clash || (await ask(question))) onImport(volser, clash);
  }

  function rule(): string {
    if (clash)
      return `The library already has a reel ${volser}. Choose another serial, or replace it.`;
    return `Up to six letters and digits. ${image.label ? `Its label says ${image.label}.` : 'It has no volume label.'}`;
  }

  return (
    <Modal title={`Import ${image.file}`} onCancel={onCancel}>
      <form className="tape-import" onSubmit={(event) => void submit(event)}>
        <p>
          The image becomes a reel in the library; the file is left as it is. Jobs ask for the reel
          by its serial, as in <code>VOL=SER={volser || '…'}</code>.
        </p>
        <label>
          Volume serial
          <input
            className="field"
            value={volser}
            aria-invalid={clash}
            aria-describedby="serial-rule"
            spellCheck={false}
            onFocus={(event) => event.target.select()}
            onChange={(event) => setVolser(asSerial(event.target.value))}
          />
        </label>
        <p id="serial-rule" aria-live="polite" data-clash={clash}>
          {rule()}
        </p>
        <div className="modal-buttons">
          <button type="button" className="button" onClick={onCancel}>
            Cancel
          </button>
          <button className="button primary" disabled={volser === ''}>
            {clash ? 'Replace…' : 'Import'}
          </button>
        </div>
      </form>
    </Modal>
  );
}
