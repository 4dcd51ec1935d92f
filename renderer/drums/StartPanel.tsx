import type { FormEvent } from 'react';
import { type Outcome, TRINITY_STARTS } from '../../core/protocol';
import { bridge } from '../shared/bridge';
import { DeckButton } from '../shared/DeckButton';

const DECKS = {
  'drums-vortex.jcl': 'Magnetic vortex',
  'drums-wave.jcl': 'Alfvén wave',
  'drums-small.jcl': 'Small vortex',
  'drums-compass.jcl': 'FORTRAN sample',
};

interface Props {
  /** No run has been made yet. */
  first: boolean;
  onOutcome: (outcome: Outcome) => void;
}

export function StartPanel({ first, onOutcome }: Props) {
  const submit = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const fields = [...new FormData(event.currentTarget)];
    const parameters = fields.map(
      ([name, value]) => `${name}=${String(value).replace(/[\s,]/g, '')}`,
    );
    void bridge.command({ type: 'trinity', parameters: parameters.join() }).then(onOutcome);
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
      <form className="drums-own" aria-label="A run of your own" onSubmit={submit}>
        <label>
          From
          <select className="field" name="START">
            {TRINITY_STARTS.map((start) => (
              <option key={start}>{start}</option>
            ))}
          </select>
        </label>
        <label>
          Mesh
          <input className="field" name="MESH" defaultValue="48x48x24" maxLength={20} required />
        </label>
        <label>
          Steps
          <input
            className="field"
            name="STEPS"
            defaultValue="200"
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
