import { useState, type SubmitEvent } from 'react';
import type { Outcome } from '../../core/protocol';
import { bridge } from '../shared/bridge';
import type { DroppedFile } from '../shared/FileDrop';
import { Modal } from '../shared/Modal';
import { asSerial, suggestSerial } from './serial';

interface Props {
  /** Null if the file is still to be chosen. */
  dropped: DroppedFile | null;
  /** The serial of a reel that a job waits for and the library lacks. */
  wanted: string | undefined;
  /** The serials of reels that hold something. A blank or scratch reel gives way to an import. */
  taken: string[];
  onCancel: () => void;
  onDone: (volser: string, outcome: Outcome) => void;
}

export function ImportQuestion({ dropped, wanted, taken, onCancel, onDone }: Props) {
  const [volser, setVolser] = useState(() => wanted ?? suggestSerial(dropped, taken));
  const [busy, setBusy] = useState(false);
  const clash = !busy && taken.includes(volser);

  async function bringIn(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    setBusy(true);
    try {
      const outcome = await (dropped
        ? bridge.command({ type: 'import', file: dropped.file, volser, image: dropped.bytes })
        : bridge.request('importTape', { volser }));
      if (outcome) onDone(volser, outcome);
    } finally {
      setBusy(false);
    }
  }

  return (
    <Modal title={`Import ${dropped?.file ?? 'a tape image'}`} onCancel={onCancel}>
      <form className="tape-import" onSubmit={(event) => void bringIn(event)}>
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
          <button type="button" className="button" disabled={busy} onClick={onCancel}>
            Cancel
          </button>
          <button className="button primary" disabled={busy || clash || volser === ''}>
            {busy ? 'Importing…' : dropped ? 'Import' : 'Choose the file…'}
          </button>
        </div>
      </form>
    </Modal>
  );
}
