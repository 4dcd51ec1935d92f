import { useState, type SubmitEvent } from 'react';
import { Modal } from '../shared/Modal';
import type { GivenFile } from '../shared/readFile';
import { asSerial, suggestSerial } from './serial';

interface Props {
  image: GivenFile;
  /** The serial of a reel that a job waits for and the library lacks. */
  wanted: string | undefined;
  /** The serials of reels that hold something. A blank or scratch reel gives way to an import. */
  taken: string[];
  onCancel: () => void;
  onImport: (volser: string) => void;
}

export function ImportQuestion({ image, wanted, taken, onCancel, onImport }: Props) {
  const [volser, setVolser] = useState(() => wanted ?? suggestSerial(image, taken));
  const clash = taken.includes(volser);

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onImport(volser);
  }

  return (
    <Modal title={`Import ${image.file}`} onCancel={onCancel}>
      <form className="tape-import" onSubmit={submit}>
        <p>
          An AWS, HET or SIMH .tap image becomes a reel in the library; the file is left as it is.
          Jobs ask for the reel by its serial, as in <code>VOL=SER={volser || '…'}</code>.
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
          {clash
            ? `The library already has a reel ${volser}. Choose another serial.`
            : 'Up to six letters and digits. For a labelled tape, use the serial in its label.'}
        </p>
        <div className="modal-buttons">
          <button type="button" className="button" onClick={onCancel}>
            Cancel
          </button>
          <button className="button primary" disabled={clash || volser === ''}>
            Import
          </button>
        </div>
      </form>
    </Modal>
  );
}
