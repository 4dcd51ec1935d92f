import { useQuery } from '@tanstack/react-query';
import type { TerminalFaceView, TerminalName } from '../../core/dataway/contract';
import { MARK_WORDS } from '../../core/protocol';
import { answers, refresh } from '../shared/answers';
import { bridge } from '../shared/bridge';

/** The host says that something has changed only ten times a second, too seldom for a moving picture. */
const FRAME_MS = 25;
/** How many frames without a change it takes to stop looking. */
const QUIET_FRAMES = 8;

/**
 * A display file's marks, in the batches (`lots`) in which they came. A new first batch starts a
 * new picture.
 */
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

const signatureOf = (view: TerminalFaceView): string =>
  JSON.stringify(view, (key, value: unknown) => (key === 'marks' ? undefined : value));

interface Look {
  face: Face;
  signature: string;
  /** How many looks in a row have found nothing new. */
  quietFrames: number;
}

async function look(terminal: TerminalName, last: Look | undefined): Promise<Look> {
  const pictures = last?.face.pictures ?? [];
  const seen = pictures.map(({ epoch, count }) => ({ epoch, marks: count }));
  const view = await bridge.query('terminalFace', { terminal, seen });
  const signature = signatureOf(view);
  if (signature === last?.signature) return { ...last, quietFrames: last.quietFrames + 1 };
  return { face: { ...view, pictures: grown(pictures, view) }, signature, quietFrames: 0 };
}

/** Looks at the terminal now, without waiting for its topic. */
export const lookNow = (): void => refresh(({ queryKey }) => queryKey[0] === 'terminalFace');

/** What a terminal shows. While that keeps changing, it is looked at for every frame. */
export function useFace(terminal: TerminalName): Face | undefined {
  const queryKey = ['terminalFace', terminal];
  return useQuery(
    {
      queryKey,
      queryFn: () => look(terminal, answers.getQueryData(queryKey)),
      select: ({ face }) => face,
      structuralSharing: false,
      refetchInterval: ({ state }) =>
        !!state.data && state.data.quietFrames < QUIET_FRAMES && FRAME_MS,
    },
    answers,
  ).data;
}
