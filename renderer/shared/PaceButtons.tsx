import { PACES, type Pace } from '../../core/protocol';
import { setPace } from './desktop';

const NAMES: Record<Pace, string> = {
  paused: 'Paused',
  '1x': '1×',
  '10x': '10×',
  '60x': '60×',
  'flat-out': 'Flat out',
};

/** The speeds of the installation's one clock. None is pressed while a shift sets the pace. */
export function PaceButtons({ pace }: { pace: Pace | null }) {
  return PACES.map((one) => (
    <button
      key={one}
      type="button"
      className="button"
      aria-pressed={one === pace}
      onClick={() => void setPace(one)}
    >
      {NAMES[one]}
    </button>
  ));
}
