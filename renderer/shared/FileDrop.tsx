import { useEffect, useEffectEvent, useState } from 'react';
import type { Outcome } from '../../core/protocol';
import { sized } from './quantities';
import './FileDrop.css';

export interface DroppedFile {
  file: string;
  bytes: Uint8Array;
}

interface Props {
  /** Shown while a file is held over the window. */
  invitation: string;
  /** A larger file is refused without being read. */
  maxBytes: number;
  onFile: (dropped: DroppedFile) => void;
  onRefusal: (outcome: Outcome) => void;
}

const holdsFiles = (event: DragEvent): boolean =>
  event.dataTransfer?.types.includes('Files') ?? false;

/** Makes the whole window take one dropped file. */
export function FileDrop({ invitation, maxBytes, onFile, onRefusal }: Props) {
  const [hovering, setHovering] = useState(false);

  const take = useEffectEvent(async ([file, ...others]: File[]) => {
    const refuse = (message: string): void => onRefusal({ ok: false, message });
    if (!file) return;
    if (others.length > 0) return refuse('Drop one file at a time.');
    if (file.size > maxBytes) {
      return refuse(`${file.name} is ${sized(file.size)}; the limit is ${sized(maxBytes)}.`);
    }
    const buffer = await file.arrayBuffer().catch(() => null);
    if (buffer) onFile({ file: file.name, bytes: new Uint8Array(buffer) });
    else refuse(`${file.name} cannot be read. It may be a folder, or have been moved.`);
  });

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
      void take([...event.dataTransfer!.files]);
    });
    return () => listening.abort();
  }, []);

  return hovering ? <div className="file-drop">{invitation}</div> : null;
}
