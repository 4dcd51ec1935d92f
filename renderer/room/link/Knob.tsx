import { useId, useState, type CSSProperties, type PointerEvent } from 'react';

const DETENT_DEGREES = 48;
/** A pointer that moves less than this round the knob has clicked it, not turned it. */
const CLICK_DEGREES = 8;

interface Props<T extends string> {
  label: string;
  positions: readonly T[];
  value: T;
  onTurn: (position: T) => void;
}

/** Where the pointer is, in degrees clockwise from the top of the knob. */
function bearing(event: PointerEvent): number {
  const { left, top, width, height } = event.currentTarget.getBoundingClientRect();
  const x = event.clientX - left - width / 2;
  const y = top + height / 2 - event.clientY;
  return (Math.atan2(x, y) * 180) / Math.PI;
}

/**
 * A rotary switch. Its positions are radio buttons, so they take clicks and arrow keys; the knob
 * itself can be dragged round, or clicked to step on.
 */
export function Knob<T extends string>({ label, positions, value, onTurn }: Props<T>) {
  const group = useId();
  const [grip, setGrip] = useState<{ from: number; turned: number } | null>(null);
  const middle = (positions.length - 1) / 2;
  const degreesOf = (index: number): number => (index - middle) * DETENT_DEGREES;
  const index = positions.indexOf(value);
  const stop = degreesOf(positions.length - 1);
  const degrees = Math.max(-stop, Math.min(stop, degreesOf(index) + (grip?.turned ?? 0)));

  const release = (): void => {
    if (!grip) return;
    const clicked = Math.abs(grip.turned) < CLICK_DEGREES;
    const next = clicked
      ? (index + 1) % positions.length
      : Math.round(degrees / DETENT_DEGREES + middle);
    setGrip(null);
    if (next !== index) onTurn(positions[next]!);
  };

  return (
    <div className="knob" role="radiogroup" aria-label={label}>
      <svg
        viewBox="-30 -30 60 60"
        aria-hidden="true"
        data-held={grip !== null}
        onPointerDown={(event) => {
          if (event.button !== 0) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          setGrip({ from: bearing(event), turned: 0 });
        }}
        onPointerMove={(event) => {
          if (grip) setGrip({ ...grip, turned: ((bearing(event) - grip.from + 540) % 360) - 180 });
        }}
        onPointerUp={release}
        onPointerCancel={() => setGrip(null)}
      >
        {positions.map((position, at) => (
          <path
            key={position}
            className="detent"
            d="M0-25v-5"
            transform={`rotate(${degreesOf(at)})`}
          />
        ))}
        <circle className="skirt" r="22" />
        <g className="handle" style={{ rotate: `${degrees}deg` }}>
          <circle r="16" />
          <path d="M-3-24h6l5 24-2 22h-12l-2-22z" />
          <path className="pointer" d="M0-22v17" />
        </g>
      </svg>
      {positions.map((position, at) => (
        <label key={position} style={{ '--degrees': `${degreesOf(at)}deg` } as CSSProperties}>
          <input
            type="radio"
            name={group}
            checked={position === value}
            onChange={() => onTurn(position)}
          />
          {position}
        </label>
      ))}
      <span className="knob-legend" aria-hidden="true">
        {label}
      </span>
    </div>
  );
}
