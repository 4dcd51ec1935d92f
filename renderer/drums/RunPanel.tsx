import { type Command, type Outcome, typed } from '../../core/protocol';
import type { TrinityRunView } from '../../core/drums/contract';
import { CommandButton } from '../shared/CommandButton';
import { useQuery } from '../shared/hooks';
import { Lamp, type LampState } from '../shared/Lamp';
import { ListingButton } from '../shared/ListingButton';
import { Remedies } from '../shared/Remedies';
import { SaveButton } from '../shared/SaveButton';

const SPEEDS = [1, 2, 3, 10];

const LAMPS: Record<TrinityRunView['state'], [LampState, string]> = {
  loading: ['on', 'Loading'],
  computing: ['on', 'Running'],
  checkpointing: ['on', 'Checkpoint'],
  suspended: ['waiting', 'Suspended'],
  broken: ['fault', 'Broken'],
  interrupted: ['waiting', 'Held'],
  stopped: ['off', 'Stopped'],
  unstable: ['fault', 'Unstable'],
  complete: ['on', 'Complete'],
};

export const isGoing = ({ state }: TrinityRunView): boolean =>
  state === 'loading' || state === 'computing' || state === 'checkpointing';

const atM91 = (text: string): Command[] => [typed('M91', text)];

interface Props {
  run: TrinityRunView;
  onOutcome: (outcome: Outcome | null) => void;
}

/**
 * What can be done to a run that has stopped. If the run has a need, its remedies are used, since
 * they repair first.
 */
function Recovery({ run, onOutcome }: Props) {
  const need = useQuery('needs', {})?.find(({ id }) => id === `trinity-${run.name}`);
  const remedies = need?.remedies ?? [
    run.state === 'interrupted'
      ? { label: 'Release its job', commands: atM91(`$A J${run.jobNumber}`) }
      : { label: 'Resume the run', commands: atM91(`S TRINITY,${run.name}`) },
  ];
  return <Remedies remedies={remedies} urgent onOutcome={onOutcome} />;
}

interface PanelProps extends Props {
  runs: TrinityRunView[];
  onPick: (name: string) => void;
  /** For an answer that says what is about to happen, and is true only while the run is `pending`. */
  onPromise: (outcome: Outcome, pending: (run: TrinityRunView) => boolean) => void;
}

export function RunPanel({ runs, onPick, onPromise, ...props }: PanelProps) {
  const { run, onOutcome } = props;
  const { name, step, steps, checkpointStep, digest } = run;
  const [lamp, legend] = LAMPS[run.state];
  const going = isGoing(run);
  const stillGoes = (now: TrinityRunView) => now.jobNumber === run.jobNumber && isGoing(now);

  return (
    <section className="drums-run" aria-label="Run">
      <header>
        {runs.length > 1 ? (
          <select
            className="field"
            aria-label="Run to show"
            value={name}
            onChange={({ target }) => onPick(target.value)}
          >
            {runs.map((one) => (
              <option key={one.name}>{one.name}</option>
            ))}
          </select>
        ) : (
          <h2>{name}</h2>
        )}
        <span>{run.mesh.join('×')}</span>
        <Lamp state={lamp}>{legend}</Lamp>
      </header>
      <progress aria-label="Steps done" value={step} max={steps} />
      <p>{run.summary}</p>
      <p className="remark">
        {checkpointStep === null
          ? `No checkpoint${going ? ' yet' : ''}.`
          : `Checkpoint at step ${checkpointStep}`}
        {digest && (
          <>
            , SHA-256 <code title={digest}>{digest.slice(0, 12).toUpperCase()}</code>
          </>
        )}
      </p>
      <div className="row">
        {going && (
          <>
            <CommandButton
              commands={atM91(`F ${name},CHECKPOINT`)}
              hint="Copy the state to disk, and go on"
              onOutcome={(outcome) =>
                onPromise(outcome, (now) => stillGoes(now) && now.checkpointStep === checkpointStep)
              }
            >
              Checkpoint
            </CommandButton>
            <CommandButton
              commands={atM91(`F ${name},SUSPEND`)}
              hint="Copy the state to disk, and free M91"
              onOutcome={(outcome) => onPromise(outcome, stillGoes)}
            >
              Suspend
            </CommandButton>
            <CommandButton
              commands={atM91(`$C J${run.jobNumber}`)}
              question={{
                title: `Cancel run ${name}?`,
                detail: `The steps since ${checkpointStep === null ? 'its start' : `its checkpoint at step ${checkpointStep}`} are lost. Suspend would keep them.`,
                answer: 'Cancel the run',
              }}
              onOutcome={onOutcome}
            >
              Cancel
            </CommandButton>
          </>
        )}
        {(run.resumable || run.state === 'interrupted') && <Recovery {...props} />}
        {!going && (
          <ListingButton jobNumber={run.jobNumber}>
            {run.state === 'broken' ? 'Listing and dump' : 'Listing'}
          </ListingButton>
        )}
        {!going && digest && (
          <SaveButton
            what="trinity"
            name={name}
            file={`${name.toLowerCase()}-${checkpointStep}.f32`}
            onOutcome={onOutcome}
          >
            Save the state…
          </SaveButton>
        )}
      </div>
    </section>
  );
}

export function Experiments({ run, onOutcome }: Props) {
  const key = (label: string, operand: string, pressed: boolean) => (
    <CommandButton
      key={label}
      aria-pressed={pressed}
      commands={atM91(`F ${run.name},${operand}`)}
      onOutcome={onOutcome}
    >
      {label}
    </CommandButton>
  );
  return (
    <section aria-label="Experiment">
      <h2 className="plate">Experiment</h2>
      <div className="row" role="group" aria-label="Transfers">
        <span className="drums-legend">Transfers</span>
        {key('Chained', 'CHAIN=YES', run.chained)}
        {key('Unchained', 'CHAIN=NO', !run.chained)}
      </div>
      <div className="row" role="group" aria-label="CPU speed">
        <span className="drums-legend">CPU speed</span>
        {SPEEDS.map((speed) => key(`×${speed}`, `SPEED=${speed}`, run.speed === speed))}
      </div>
      <p className="remark">
        {run.records > 1
          ? 'Unchained, each record misses a turn of the drum.'
          : 'Half a plane of this mesh is one record, so it has nothing to chain.'}{' '}
        A fast CPU has to wait. Neither changes the result.
      </p>
    </section>
  );
}
