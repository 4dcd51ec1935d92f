import { useLayoutEffect, useRef } from 'react';
import { MARK_WORDS } from '../../core/protocol';
import { GLASS, paint, type Phosphor, wipe, WRITING } from './paint';
import type { Picture } from './useFace';

/** When more marks than this arrive at once, the beam's bright spot is not drawn. */
const MAX_FLASHED_MARKS = 400;
const FLASH_MS = 120;

interface Props {
  picture: Picture;
  phosphor: Phosphor;
  /** In the display's own pixels. */
  widthPx: number;
  on?: boolean;
}

const heightFor = (widthPx: number): number => Math.round((widthPx * GLASS.height) / GLASS.width);

/** One display file. Only what is new is painted. */
export function Layer({ picture, phosphor, widthPx, on = true }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const painted = useRef({ widthPx: 0, lots: [] as Int16Array[] });

  useLayoutEffect(() => {
    const context = canvas.current!.getContext('2d')!;
    const { lots, count } = picture;
    const before = painted.current;
    const goesOn = before.lots[0] === lots[0] && before.widthPx === widthPx;
    if (!goesOn) wipe(context);
    for (const lot of lots.slice(goesOn ? before.lots.length : 0))
      paint(context, lot, phosphor, count);
    painted.current = { widthPx, lots };
    canvas.current!.dataset.marks = String(count);
  }, [picture, phosphor, widthPx]);

  return (
    <canvas
      ref={canvas}
      className="tube-layer"
      hidden={!on}
      width={widthPx}
      height={heightFor(widthPx)}
    />
  );
}

/** The bright spot of a storage tube's beam: the newest marks, for a moment. */
export function Beam({ picture, widthPx }: Pick<Props, 'picture' | 'widthPx'>) {
  const canvas = useRef<HTMLCanvasElement>(null);

  useLayoutEffect(() => {
    const newest = picture.lots.at(-1);
    if (!newest?.length || newest.length > MAX_FLASHED_MARKS * MARK_WORDS) return;
    const context = canvas.current!.getContext('2d')!;
    paint(context, newest, WRITING, 0);
    const timer = setTimeout(() => wipe(context), FLASH_MS);
    return () => {
      clearTimeout(timer);
      wipe(context);
    };
  }, [picture]);

  return <canvas ref={canvas} className="tube-beam" width={widthPx} height={heightFor(widthPx)} />;
}
