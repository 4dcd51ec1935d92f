import type { DriveView } from '../../core/protocol';
import { usePace } from './hooks';
import './Reels.css';

const AXLE_Y = 50;
const FILE_REEL_X = 51;
const MACHINE_REEL_X = 149;
const FLANGE_RADIUS = 46;
const FULL_RADIUS = 43;
const HUB_RADIUS = 20;
const GUIDE_Y = 106;
const GUIDE_RADIUS = 4;
const GUIDE_OFFSET = 26;
const THIRDS = [0, 120, 240];

/** Tape fills an area, so the radius of a pack grows with the square root of its length. */
function packRadius(share: number): number {
  return Math.sqrt(HUB_RADIUS ** 2 + share * (FULL_RADIUS ** 2 - HUB_RADIUS ** 2));
}

function Hub() {
  return (
    <>
      <circle className="reels-hub" r={13} />
      <rect className="reels-latch" x={-9} y={-2.5} width={18} height={5} rx={2.5} />
    </>
  );
}

function Reel({ x, share, kind }: { x: number; share: number; kind: 'file' | 'machine' }) {
  return (
    <g className={`reels-${kind}`} transform={`translate(${x} ${AXLE_Y})`}>
      <circle className="reels-flange" r={FLANGE_RADIUS} />
      <circle className="reels-pack" r={packRadius(share)} />
      <g className="reels-turning">
        {THIRDS.map((angle) => (
          <path
            key={angle}
            className="reels-spoke"
            d="M-7 -19L-13 -44A46 46 0 0 1 13 -44L7 -19Z"
            transform={`rotate(${angle})`}
          />
        ))}
        <circle className="reels-core" r={HUB_RADIUS} />
        <Hub />
      </g>
    </g>
  );
}

/** The front of a tape drive: the file reel on the left feeds the machine reel on the right. */
export function Reels({ drive }: { drive: DriveView }) {
  const paused = usePace() === 'paused';
  const mounted = drive.volser !== null;
  const wound = mounted ? Math.min(1, Math.max(0, drive.wound)) : 0;
  const left = 100 - GUIDE_OFFSET;
  const right = 100 + GUIDE_OFFSET;
  const headY = GUIDE_Y + GUIDE_RADIUS;
  return (
    <svg
      className="reels"
      viewBox="0 0 200 120"
      width="100%"
      height="100%"
      role="img"
      aria-label={mounted ? `Reel ${drive.volser}, ${drive.motion}` : 'No reel'}
      data-motion={mounted ? drive.motion : 'still'}
      data-mounted={mounted}
      data-paused={paused}
    >
      {mounted && (
        <path
          className="reels-tape"
          d={
            `M${FILE_REEL_X} ${AXLE_Y + packRadius(1 - wound) - 1}L${left - 2} ${headY}` +
            `H${right + 2}L${MACHINE_REEL_X} ${AXLE_Y + packRadius(wound) - 1}`
          }
        />
      )}
      <circle className="reels-guide" cx={left} cy={GUIDE_Y} r={GUIDE_RADIUS} />
      <circle className="reels-guide" cx={right} cy={GUIDE_Y} r={GUIDE_RADIUS} />
      <rect className="reels-head" x={88} y={97} width={24} height={18} rx={3} />
      {mounted ? (
        <Reel x={FILE_REEL_X} share={1 - wound} kind="file" />
      ) : (
        <g transform={`translate(${FILE_REEL_X} ${AXLE_Y})`}>
          <circle className="reels-vacant" r={FLANGE_RADIUS} />
          <Hub />
        </g>
      )}
      <Reel x={MACHINE_REEL_X} share={wound} kind="machine" />
    </svg>
  );
}
