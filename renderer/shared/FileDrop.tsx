import { useEffect, useEffectEvent, useState } from 'react';
import type { Outcome } from '../../core/protocol';
import { readFile, type GivenFile } from './readFile';
import './FileDrop.css';

interface Props {
  /** Shown while a file is held over the window. */
  invitation: string;
  /** A larger file is refused without being read. */
  maxBytes: number;
  onFile: (dropped: GivenFile) => void;
  onRefusal: (outcome: Outcome) => void;
}

const holdsFiles = (event: DragEvent): boolean =>
  event.dataTransfer?.types.includes('Files') ?? false;

/** Makes the whole window take one dropped file. */
export function FileDrop({ invitation, maxBytes, onFile, onRefusal }: Props) {
  const [hovering, setHovering] = useState(false);

  const take = useEffectEvent(async ([file, ...others]: File[]) => {
    if (!file) return;
    if (others.length > 0) return onRefusal({ ok: false, message: 'Drop one file at a time.' });
    const read = await readFile(file, maxBytes);
    if (read.ok) onFile({ file: read.file, bytes: read.bytes });
    else onRefusal(read);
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
