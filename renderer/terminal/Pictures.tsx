import { useRef } from 'react';
import { MAX_TEK_FILE_BYTES, type Outcome } from '../../core/protocol';
import type { TerminalName } from '../../core/dataway/contract';
import { bridge } from '../shared/bridge';
import { CommandButton } from '../shared/CommandButton';
import { FileIntake, type GivenFile } from '../shared/FileIntake';
import { useQuery } from '../shared/hooks';
import { SaveButton } from '../shared/SaveButton';
import { REFRESHED, STORED, toPng } from './paint';
import type { Face } from './useFace';
import type { Hands } from './useHands';

const LISTED_PLOTS = 6;

type OnOutcome = (outcome: Outcome | null) => void;

function Plots({ terminal, onOutcome }: { terminal: TerminalName; onOutcome: OnOutcome }) {
  const plots = useQuery('plots', {});
  if (!plots?.length) return null;
  return (
    <section>
      <h2 className="plate">Batch plotter</h2>
      <table className="station-table" aria-label="Plots">
        <tbody>
          {plots.slice(0, LISTED_PLOTS).map(({ number, jobName, state }) => (
            <tr key={number}>
              <td>
                {number} {jobName}
              </td>
              <td>{state}</td>
              <td>
                <CommandButton
                  commands={[{ type: 'dw-preview', terminal, plot: number }]}
                  onOutcome={onOutcome}
                >
                  Show
                </CommandButton>{' '}
                <SaveButton
                  what="svg"
                  name={String(number)}
                  file={`plot-${number}.svg`}
                  onOutcome={onOutcome}
                >
                  SVG
                </SaveButton>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {plots.length > LISTED_PLOTS && (
        <p className="remark">
          These are the latest of {plots.length}. The line <code>show plots</code> lists them all.
        </p>
      )}
    </section>
  );
}

/** The buttons that play a Tektronix file on the terminal and save what its screen shows. */
export function Pictures({
  face,
  hands,
  onOutcome,
}: {
  face: Face;
  hands: Hands;
  onOutcome: OnOutcome;
}) {
  const chooser = useRef<HTMLInputElement>(null);
  const { name, kind } = face.terminal;
  const stem = name.toLowerCase();
  const play = (given: GivenFile): void =>
    hands.give({ type: 'dw-play', terminal: name, ...given });

  const savePng = async (): Promise<void> => {
    const shown = face.pictures.filter((_, index) => face.screen!.files[index]!.on);
    const bytes = await toPng(shown, kind === 'storage-tube' ? STORED : REFRESHED);
    onOutcome(await bridge.request('saveBytes', { file: `${stem}.png`, bytes }));
  };

  return (
    <>
      <section>
        <h2 className="plate">Pictures</h2>
        {face.terminal.canRedraw && (
          <CommandButton commands={[{ type: 'dw-redraw', terminal: name }]} onOutcome={onOutcome}>
            Bring back the last drawing
          </CommandButton>
        )}
        <button
          className="button"
          title={`play FILE on ${name}`}
          onClick={() => chooser.current!.click()}
        >
          Play a Tektronix file, or drop one here
        </button>
        <div className="row">
          <SaveButton what="svg" name={name} file={`${stem}.svg`} onOutcome={onOutcome}>
            Save SVG
          </SaveButton>
          <button className="button" onClick={() => void savePng()}>
            Save PNG
          </button>
          <SaveButton what="tek" name={name} file={`${stem}.tek`} onOutcome={onOutcome}>
            Save .tek
          </SaveButton>
        </div>
        <FileIntake
          chooser={chooser}
          label="Tektronix file"
          invitation="Drop the Tektronix file to draw it"
          maxBytes={MAX_TEK_FILE_BYTES}
          onFile={play}
          onRefusal={onOutcome}
        />
      </section>
      <Plots terminal={name} onOutcome={onOutcome} />
    </>
  );
}
