import { type Ref, useEffect, useEffectEvent, useState } from 'react';
import type { Outcome } from '../../core/protocol';
import { sized } from './quantities';
import './FileIntake.css';

/** A file that the user dropped on a window or chose in it. */
export interface GivenFile {
  file: string;
  bytes: Uint8Array;
}

interface Props {
  /** Shown while a file is held over the window. */
  invitation: string;
  /** A hidden file input and its label. A `click()` on it asks the user for a file. */
  chooser?: Ref<HTMLInputElement>;
  label?: string;
  /** A larger file is refused without being read. */
  maxBytes: number;
  onFile: (given: GivenFile, how: 'dropped' | 'chosen') => void;
  onRefusal: (outcome: Outcome) => void;
}

const holdsFiles = (event: DragEvent): boolean =>
  event.dataTransfer?.types.includes('Files') ?? false;

/** Takes one file, which is dropped anywhere on the window or chosen in the host's dialog. */
export function FileIntake({ invitation, chooser, label, maxBytes, onFile, onRefusal }: Props) {
  const [hovering, setHovering] = useState(false);

  async function take([given, ...others]: File[], how: 'dropped' | 'chosen'): Promise<void> {
    if (!given) return;
    const { name: file, size } = given;
    const refuse = (message: string): void => onRefusal({ ok: false, message });
    if (others.length > 0) return refuse('Drop one file at a time.');
    if (size > maxBytes)
      return refuse(`${file} is ${sized(size)}; the limit is ${sized(maxBytes)}.`);
    const buffer = await given.arrayBuffer().catch(() => null);
    if (buffer) onFile({ file, bytes: new Uint8Array(buffer) }, how);
    else refuse(`${file} cannot be read. It may be a folder, or have been moved.`);
  }
  const takeDropped = useEffectEvent((files: File[]) => take(files, 'dropped'));

  function takeChosen(input: HTMLInputElement): void {
    void take([...(input.files ?? [])], 'chosen');
    // Otherwise choosing the same file again would not count as a change.
    input.value = '';
  }

  useEffect(() => {
    const listening = new AbortController();
    // Captured, so that neither the browser nor an editor acts on the file as well.
    const listen = (type: 'dragover' | 'dragleave' | 'drop', act: (event: DragEvent) => void) =>
      window.addEventListener(
        type,
        (event) => {
          if (!holdsFiles(event)) return;
          event.preventDefault();
          event.stopPropagation();
          act(event);
        },
        { capture: true, signal: listening.signal },
      );
    listen('dragover', () => setHovering(true));
    listen('dragleave', (event) => setHovering(event.relatedTarget !== null));
    listen('drop', (event) => {
      setHovering(false);
      void takeDropped([...event.dataTransfer!.files]);
    });
    return () => listening.abort();
  }, []);

  return (
    <>
      {chooser && (
        <input
          ref={chooser}
          type="file"
          hidden
          aria-label={label}
          onChange={({ currentTarget }) => takeChosen(currentTarget)}
        />
      )}
      {hovering && <div className="file-drop">{invitation}</div>}
    </>
  );
}
