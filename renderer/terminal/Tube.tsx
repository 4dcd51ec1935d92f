import { type PointerEvent, useEffect, useRef, useState } from 'react';
import {
  CHARACTER_CELLS,
  characterEm,
  GRID_PER_POINT,
  TUBE_HEIGHT,
  TUBE_WIDTH,
} from '../../core/protocol';
import type { ScreenView } from '../../core/dataway/contract';
import { Beam, Layer } from './Layer';
import { GLASS, REFRESHED, RIM, STORED, TUBE_FONT } from './paint';
import type { Face } from './useFace';
import type { Hands, ScreenPoint } from './useHands';

const TRACKING_CROSS = 70;

/** The glass's width in the display's pixels. It is zero until it is measured and the font has loaded. */
function useGlassWidth() {
  const glass = useRef<HTMLDivElement>(null);
  const [widthPx, setWidthPx] = useState(0);
  useEffect(() => {
    const element = glass.current!;
    const observer = new ResizeObserver(() =>
      setWidthPx(Math.round(element.clientWidth * devicePixelRatio)),
    );
    let live = true;
    void document.fonts.load(`1em ${TUBE_FONT}`).then(() => live && observer.observe(element));
    return () => {
      live = false;
      observer.disconnect();
    };
  }, []);
  return [glass, widthPx] as const;
}

function pointOf({ currentTarget, clientX, clientY }: PointerEvent): ScreenPoint {
  const { left, top, width } = currentTarget.getBoundingClientRect();
  const grid = (px: number): number => (px * GLASS.width) / width - RIM;
  return {
    x: Math.round(grid(clientX - left) / GRID_PER_POINT),
    y: Math.round((TUBE_HEIGHT - grid(clientY - top)) / GRID_PER_POINT),
  };
}

/**
 * The line that is being typed is drawn over the picture and not stored in it, so that it can be
 * corrected.
 */
function Typing({ cursor, typing }: { cursor: NonNullable<ScreenView['cursor']>; typing: string }) {
  const { width, height } = CHARACTER_CELLS[cursor.size]!;
  const top = TUBE_HEIGHT - cursor.y;
  const x = Math.max(0, Math.min(cursor.x, TUBE_WIDTH - (typing.length + 1) * width));
  return (
    <>
      <text className="tube-typing" x={x} y={top} fontSize={characterEm(cursor.size)}>
        {typing}
      </text>
      <rect
        className="terminal-cursor"
        x={x + typing.length * width + 4}
        y={top - 0.75 * height}
        width={width - 8}
        height={0.75 * height}
      />
    </>
  );
}

function Pen({ at, whole }: { at: ScreenPoint; whole: boolean }) {
  const [x, y] = [at.x * GRID_PER_POINT, TUBE_HEIGHT - at.y * GRID_PER_POINT];
  const cross = `M${x - TRACKING_CROSS} ${y}h${2 * TRACKING_CROSS}M${x} ${y - TRACKING_CROSS}v${2 * TRACKING_CROSS}`;
  return (
    <path className="tube-pen" d={whole ? `M0 ${y}H${TUBE_WIDTH}M${x} 0V${TUBE_HEIGHT}` : cross} />
  );
}

export function Tube({ face, screen, hands }: { face: Face; screen: ScreenView; hands: Hands }) {
  const [glass, widthPx] = useGlassWidth();
  const [firstErasures] = useState(screen.erasures);
  const { terminal, pictures, typing } = face;
  const stores = terminal.kind === 'storage-tube';
  const hasCrosshair = terminal.wants === 'crosshair';
  const marks = screen.files.reduce((sum, { on, total }) => sum + (on ? total : 0), 0);

  const follow = (event: PointerEvent): void => {
    // A mouse button that was pressed outside the screen, or before the cursor appeared, does not count.
    const isDown = event.currentTarget.hasPointerCapture(event.pointerId);
    if (hasCrosshair || (screen.pen && isDown)) hands.movePen(pointOf(event), 'drag');
  };
  const touch = (event: PointerEvent): void => {
    if (event.button !== 0 || !screen.pen) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    hands.movePen(pointOf(event), 'down');
    if (hasCrosshair) hands.press(' ');
  };

  return (
    <div className="tube-hood">
      <div
        ref={glass}
        className="tube"
        role="img"
        aria-label={`Screen of ${terminal.name}, with ${marks} vectors and characters`}
        data-pen={screen.pen !== null}
        data-sync={screen.sync}
        style={{ backgroundColor: (stores ? STORED : REFRESHED).ground }}
        onPointerMove={follow}
        onPointerDown={touch}
      >
        {widthPx > 0 &&
          pictures.map((picture, index) => (
            <Layer
              key={index}
              picture={picture}
              widthPx={widthPx}
              phosphor={stores ? STORED : REFRESHED}
              on={screen.files[index]!.on}
            />
          ))}
        {stores && widthPx > 0 && <Beam picture={pictures[0]!} widthPx={widthPx} />}
        <svg viewBox={`${-RIM} ${-RIM} ${GLASS.width} ${GLASS.height}`}>
          {screen.cursor && (terminal.wants === 'line' || terminal.wants === 'secret') && (
            <Typing cursor={screen.cursor} typing={typing} />
          )}
          {screen.pen && <Pen at={screen.pen} whole={hasCrosshair} />}
        </svg>
        {stores && screen.erasures !== firstErasures && (
          <div key={screen.erasures} className="tube-flash" />
        )}
      </div>
    </div>
  );
}
