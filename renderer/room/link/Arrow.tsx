import type { TransmissionView } from '../../../core/link/contract';

const SHAPES = { up: 'M5 0l5 5.5H6.5V10h-3V5.5H0z', down: 'M5 10l5-5.5H6.5V0h-3v4.5H0z' };

/** Which way a file goes. */
export function Arrow({ direction }: Pick<TransmissionView, 'direction'>) {
  return (
    <svg
      className="arrow"
      viewBox="0 0 10 10"
      role="img"
      aria-label={`${direction}stairs`}
      data-direction={direction}
    >
      <path d={SHAPES[direction]} />
    </svg>
  );
}
