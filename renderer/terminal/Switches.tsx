import { CONSOLE_SWITCHES, type ScreenView, switchesUp } from '../../core/dataway/contract';
import type { Hands } from './useHands';
import { scriptTooltip } from '../shared/LineOf';

const BITS = switchesUp(2 ** CONSOLE_SWITCHES - 1);

/** The PDP-11's switch register, coloured in threes for reading it in octal. */
export function Switches({ screen, hands }: { screen: ScreenView; hands: Hands }) {
  return (
    <div className="switches" role="group" aria-label="Console switches" data-repeats>
      {BITS.map((bit) => {
        const command = { type: 'dw-switches', register: screen.switches ^ (1 << bit) } as const;
        return (
          <button
            key={bit}
            role="switch"
            aria-checked={Boolean((screen.switches >> bit) & 1)}
            aria-label={`Switch ${bit}`}
            {...scriptTooltip([command])}
            data-shade={Math.floor(bit / 3) % 2}
            onClick={() => hands.give(command)}
          >
            {bit}
            <i />
          </button>
        );
      })}
    </div>
  );
}
