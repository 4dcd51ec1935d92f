import type { CSSProperties } from 'react';
import type { DrumView } from '../../core/drums/contract';
import { MS } from '../../core/protocol';
import { counted } from '../shared/quantities';

const HEADS = 8;
const CELL_WIDTH = 7;
const CELL_HEIGHT = 5.6;
const TOP = 20;
const MAP_LEFT = 74;
const RADIUS = 30;
const CENTRE = 33;
/** The drum is drawn this many times slower, because the eye cannot follow 57 turns a second. */
const SLOWED_TIMES = 100;
const STRIPES = [0, 1, 2, 3, 4, 5];

const MARKS: Record<string, string> = {
  L: 'label',
  '.': 'free',
  a: 'allocated',
  D: 'data',
  X: 'bad',
};

const cellOf = (track: number): [x: number, y: number] => [
  MAP_LEFT + (track % HEADS) * CELL_WIDTH,
  TOP + Math.floor(track / HEADS) * CELL_HEIGHT,
];

function cellsPath(tracks: string, mark: string): string {
  const size = `h${CELL_WIDTH - 1}v${CELL_HEIGHT - 1}h${1 - CELL_WIDTH}z`;
  return [...tracks].map((one, track) => (one === mark ? `M${cellOf(track)}${size}` : '')).join('');
}

/** The drum as it turns, and beside it its 200 tracks: a row for each cylinder. */
export function Rotor({ drum, paused }: { drum: DrumView; paused: boolean }) {
  const { tracks, track, state } = drum;
  const height = (tracks.length / HEADS) * CELL_HEIGHT;
  const [headX, headY] = cellOf(track);
  const bad = tracks.indexOf('X');
  const turning = !paused && state !== 'stopped';
  const shade = `${drum.name}-shade`;
  const label =
    `Track map: ${counted([...tracks].filter((mark) => mark === 'D').length, 'track')} of data` +
    (bad < 0 ? '' : `, and track ${bad} is bad`);
  const style = {
    '--period': `${(drum.revolutionUs / MS) * SLOWED_TIMES}ms`,
    // While the picture stands still, it shows the drum's real angle.
    ...(!turning && { '--turn': drum.turn }),
  } as CSSProperties;
  const side = `M${CENTRE - RADIUS} ${TOP - 6}v${height + 6}a${RADIUS} 8 0 0 0 ${2 * RADIUS} 0v${-height - 6}z`;

  return (
    <svg
      className="rotor"
      viewBox="0 0 133 174"
      role="img"
      aria-label={label}
      data-turning={turning}
      data-drum={drum.name}
      style={style}
    >
      <title>
        A row is a cylinder of eight tracks. Grey is the label’s, green holds data, and the heads
        are at the ringed one. The drum is shown turning a hundred times slower.
      </title>
      <defs>
        <linearGradient id={shade}>
          <stop offset="0" stopColor="#3b2a17" />
          <stop offset="0.35" stopColor="#d9b57a" />
          <stop offset="0.6" stopColor="#a87c42" />
          <stop offset="1" stopColor="#2e2011" />
        </linearGradient>
      </defs>
      <path d={side} fill={`url(#${shade})`} />
      {STRIPES.map((stripe) => (
        <path
          key={stripe}
          className="rotor-stripe"
          style={{ '--phase': stripe / STRIPES.length } as CSSProperties}
          d={`M${CENTRE} ${TOP}v${height + 2}`}
        />
      ))}
      <g transform={`translate(${CENTRE} ${TOP - 6}) scale(1 0.28)`}>
        <circle r={RADIUS} fill="#c9c6bb" />
        <g className="rotor-cap">
          <path d={`M0 0V${RADIUS}`} stroke="#a83e2e" strokeWidth="6" />
          <path d="M0 0L26-15M0 0L-26-15" stroke="#77756d" strokeWidth="4" />
        </g>
        <circle r="7" fill="#33383e" />
      </g>
      <path className="rotor-heads" d={`M${MAP_LEFT - 3} ${headY + CELL_HEIGHT / 2}h-16`} />
      <text x={MAP_LEFT} y={TOP - 6}>
        200 tracks
      </text>
      {Object.entries(MARKS).map(([mark, name]) => (
        <path key={name} className={`tracks-${name}`} d={cellsPath(tracks, mark)} />
      ))}
      {bad >= 0 && <path className="tracks-cross" d={`M${cellOf(bad)}m-1-2l8 8m0-8l-8 8`} />}
      {state !== 'idle' && state !== 'stopped' && (
        <rect
          className="tracks-heads"
          x={headX - 1}
          y={headY - 1}
          width={CELL_WIDTH + 1}
          height={CELL_HEIGHT + 1}
        />
      )}
    </svg>
  );
}
