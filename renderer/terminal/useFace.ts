import { useCallback, useEffect, useRef, useState } from 'react';
import type { TerminalFaceView, TerminalName } from '../../core/dataway/contract';
import { MARK_WORDS } from '../../core/protocol';
import { bridge } from '../shared/bridge';
import { oneAtATime } from '../shared/oneAtATime';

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
    let live = true;
    let pictures: Picture[] = [];
    let last = '';
    let quietFrames = 0;
    let timer: number | undefined;

    const look = oneAtATime(async () => {
      if (!live) return;
      clearTimeout(timer);
      const seen = pictures.map(({ epoch, count }) => ({ epoch, marks: count }));
      const view = await bridge.query('terminalFace', { terminal, seen });
      if (!live) return;
      const now = signature(view);
      quietFrames = now === last ? quietFrames + 1 : 0;
      last = now;
      pictures = grown(pictures, view);
      if (quietFrames === 0) setFace({ ...view, pictures });
      if (quietFrames < QUIET_FRAMES) timer = window.setTimeout(look, FRAME_MS);
    });

    lookNow.current = look;
    look();
    const unsubscribe = bridge.subscribe((event) => {
      if (event.type === 'changed') look();
    });
    return () => {
      live = false;
      clearTimeout(timer);
      unsubscribe();
    };
  }, [terminal]);

  return [face, useCallback(() => lookNow.current(), [])];
}
