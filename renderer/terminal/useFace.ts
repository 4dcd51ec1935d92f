import { useCallback, useEffect, useRef, useState } from 'react';
import { MARK_WORDS, type TerminalFaceView, type TerminalName } from '../../core/protocol';
import { bridge } from '../shared/bridge';

/** The host says that something has changed only ten times a second, too seldom for a moving picture. */
const FRAME_MS = 25;
/** How many frames without a change it takes to stop looking. */
const QUIET_FRAMES = 8;

/** A display file's marks, in the lots in which they came. Another first lot means another picture. */
export interface Picture {
  epoch: number;
  count: number;
  lots: Int16Array[];
}

export interface Face extends TerminalFaceView {
  pictures: Picture[];
}

function grown(before: Picture[], { screen }: TerminalFaceView): Picture[] {
  return (screen?.files ?? []).map(({ epoch, from, marks }, index) => {
    const held = before[index];
    const goesOn = held?.epoch === epoch && held.count === from;
    if (goesOn && marks.length === 0) return held;
    const lots = goesOn ? [...held.lots, marks] : [marks];
    return { epoch, lots, count: from + marks.length / MARK_WORDS };
  });
}

const signature = (view: TerminalFaceView): string =>
  JSON.stringify(view, (key, value: unknown) => (key === 'marks' ? undefined : value));

/** What a terminal shows, and the function that looks again at once. */
export function useFace(terminal: TerminalName): [Face | undefined, () => void] {
  const [face, setFace] = useState<Face>();
  const lookNow = useRef(() => {});

  useEffect(() => {
    let [live, asking, stale] = [true, false, false];
    let pictures: Picture[] = [];
    let last = '';
    let quietFrames = 0;
    let timer: number | undefined;

    const look = async (): Promise<void> => {
      stale = true;
      if (asking) return;
      asking = true;
      clearTimeout(timer);
      try {
        while (live && stale) {
          stale = false;
          const seen = pictures.map(({ epoch, count }) => ({ epoch, marks: count }));
          const view = await bridge.query('terminalFace', { terminal, seen });
          const now = signature(view);
          quietFrames = now === last ? quietFrames + 1 : 0;
          last = now;
          pictures = grown(pictures, view);
          if (live && quietFrames === 0) setFace({ ...view, pictures });
        }
      } finally {
        asking = false;
      }
      if (live && quietFrames < QUIET_FRAMES)
        timer = window.setTimeout(() => void look(), FRAME_MS);
    };

    lookNow.current = () => void look();
    void look();
    const unsubscribe = bridge.subscribe((event) => {
      if (event.type === 'changed') void look();
    });
    return () => {
      live = false;
      clearTimeout(timer);
      unsubscribe();
    };
  }, [terminal]);

  return [face, useCallback(() => lookNow.current(), [])];
}
