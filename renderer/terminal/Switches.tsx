import { CONSOLE_SWITCHES, formatCommand, type ScreenView, switchesUp } from '../../core/protocol';
import type { Hands } from './useHands';

const BITS = switchesUp(2 ** CONSOLE_SWITCHES - 1);

/** The PDP-11's switch register, coloured in threes for reading it in octal. */
export function Switches({ screen, hands }: { screen: ScreenView; hands: Hands }) {
  return (
    <div className="switches" role="group" aria-label="Console switches">
      {BITS.map((bit) => {
        const command = { type: 'dw-switches', register: screen.switches ^ (1 << bit) } as const;
        return (
          <button
            key={bit}
            role="switch"
            aria-checked={Boolean((screen.switches >> bit) & 1)}
            aria-label={`Switch ${bit}`}
            title={formatCommand(command)}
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

/** How full the GT40's three display files are. */
export function DisplayFiles({ screen }: { screen: ScreenView }) {
  return (
    <section>
      <h2 className="plate">Display files</h2>
      <table className="station-table">
        <thead>
          <tr>
            <th>File</th>
            <th>Shown</th>
            <th className="bytes">Bytes used</th>
          </tr>
        </thead>
        <tbody>
          {screen.files.map(({ on, space }, index) => (
            <tr key={index}>
              <td>
                {index + 1}
                {index === screen.current && ' loading'}
              </td>
              <td>{on ? 'on' : 'off'}</td>
              <td>{space?.sizeBytes ? `${space.usedBytes} of ${space.sizeBytes}` : 'no space'}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
