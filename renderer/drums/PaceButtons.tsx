import { type Pace, PACES } from '../../core/protocol';
import { bridge } from '../shared/bridge';

const nameOf = (pace: Pace): string =>
  pace
    .replace(/x$/, '×')
    .replace('-', ' ')
    .replace(/^./, (first) => first.toUpperCase());

/** The installation's one clock: a run takes an hour at its own speed. */
export function PaceButtons({ pace }: { pace: Pace }) {
  return (
    <div className="row" role="group" aria-label="Clock speed">
      {PACES.map((one) => (
        <button
          key={one}
          type="button"
          className="button"
          aria-pressed={one === pace}
          onClick={() => void bridge.request('setPace', { pace: one })}
        >
          {nameOf(one)}
        </button>
      ))}
    </div>
  );
}
