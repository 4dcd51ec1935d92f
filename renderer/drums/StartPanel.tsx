import type { FormEvent } from 'react';
import type { Outcome } from '../../core/protocol';
import { TRINITY_STARTS, type TrinityRunView } from '../../core/drums/contract';
import { ask } from '../shared/ask';
import { bridge } from '../shared/bridge';
import { DeckButton } from '../shared/DeckButton';
import { useDraft } from '../shared/drafts';
import { isGoing } from './RunPanel';

const DECKS = {
  'drums-vortex.jcl': 'Magnetic vortex',
  'drums-wave.jcl': 'Alfvén wave',
  'drums-small.jcl': 'Small vortex',
  'drums-compass.jcl': 'FORTRAN sample',
};

/** The job that the form punches. */
const OWN_RUN = 'TRINITY';

interface Props {
  runs: TrinityRunView[];
  onOutcome: (outcome: Outcome) => void;
}

/** The form's runs share one checkpoint. This is the earlier one, if a new run would replace it. */
function replacedRun(runs: TrinityRunView[], start: string, mesh: string, steps: number) {
  const own = runs.find(({ name }) => name === OWN_RUN);
  // The command itself refuses to replace the checkpoint of a suspended or broken run.
  if (!own || own.state === 'suspended' || own.state === 'broken') return null;
  const reached = isGoing(own) ? own.steps : own.checkpointStep;
  if (reached === null) return null;
  const isSame = own.start === start && own.mesh.join('x') === mesh.toLowerCase();
  return isSame && steps > reached ? null : own;
}

export function StartPanel({ runs, onOutcome }: Props) {
  const [start, setStart] = useDraft('start', TRINITY_STARTS[0]);
  const [mesh, setMesh] = useDraft('mesh', '48x48x24');
  const [steps, setSteps] = useDraft('steps', '200');
  const first = runs.length === 0;

  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    const [bareMesh, bareSteps] = [mesh, steps].map((text) => text.replace(/[\s,]/g, '')) as [
      string,
      string,
    ];
    const replaced = replacedRun(runs, start, bareMesh, Number(bareSteps));
    const question = replaced && {
      title: `Replace the result of run ${OWN_RUN}?`,
      detail: `Your own runs share one checkpoint, and this one would take the place of the ${replaced.mesh.join('×')} ${replaced.start}. “Save the state” keeps a copy of a run that has stopped.`,
      answer: 'Replace it',
    };
    if (question && !(await ask(question))) return;
    const parameters = `START=${start},MESH=${bareMesh},STEPS=${bareSteps}`;
    onOutcome(await bridge.command({ type: 'trinity', parameters }));
  };

  return (
    <section aria-label="Start a run">
      <h2 className="plate">Start a run</h2>
      {first && (
        <ol className="station-steps">
          <li>Start the vortex: the 3D plasma calculation that a Culham team timed in 1973.</li>
          <li>A step takes 17 seconds. Set the clock to 60× to see the field wind up.</li>
          <li>After a checkpoint, give a drum a bad track. Then repair it and resume.</li>
        </ol>
      )}
      <div className="drums-decks">
        {Object.entries(DECKS).map(([file, title], index) => (
          <DeckButton
            key={file}
            file={file}
            className={first && index === 0 ? 'button primary' : 'button'}
            onOutcome={onOutcome}
          >
            {title}
          </DeckButton>
        ))}
      </div>
      <form
        className="drums-own"
        aria-label="A run of your own"
        onSubmit={(event) => void submit(event)}
      >
        <label>
          From
          <select className="field" value={start} onChange={({ target }) => setStart(target.value)}>
            {TRINITY_STARTS.map((one) => (
              <option key={one}>{one}</option>
            ))}
          </select>
        </label>
        <label>
          Mesh
          <input
            className="field"
            value={mesh}
            onChange={({ target }) => setMesh(target.value)}
            maxLength={20}
            required
          />
        </label>
        <label>
          Steps
          <input
            className="field"
            value={steps}
            onChange={({ target }) => setSteps(target.value)}
            maxLength={9}
            inputMode="numeric"
            required
          />
        </label>
        <button className="button">Run</button>
      </form>
    </section>
  );
}
