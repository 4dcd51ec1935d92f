import type { DrumQueueView } from '../../core/drums/contract';
import { type JobView, type Outcome, typed } from '../../core/protocol';
import { cancelQuestion } from '../../core/protocol/job-questions';
import { CommandButton } from '../shared/CommandButton';
import { Lamp, type LampState } from '../shared/Lamp';
import { ListingButton } from '../shared/ListingButton';

const LAMPS: Record<JobView['state'], [LampState, string]> = {
  waiting: ['waiting', 'Queued'],
  held: ['waiting', 'Held'],
  running: ['on', 'Running'],
  ended: ['on', 'Ended'],
};

type OnOutcome = (outcome: Outcome) => void;

function Job({ job, onOutcome }: { job: JobView; onOutcome: OnOutcome }) {
  const { number, name, state, failed, summary } = job;
  const [lamp, legend]: [LampState, string] = failed ? ['fault', 'Failed'] : LAMPS[state];
  return (
    <li>
      <div className="row">
        <b>
          {name}, job {number}
        </b>
        <Lamp state={lamp}>{legend}</Lamp>
        {state === 'held' && (
          <CommandButton commands={[typed('M91', `$A J${number}`)]} onOutcome={onOutcome}>
            Release
          </CommandButton>
        )}
        {state === 'ended' ? (
          <ListingButton jobNumber={number}>Listing</ListingButton>
        ) : (
          <CommandButton
            aria-label={`Cancel job ${number}`}
            commands={[typed('M91', `$C J${number}`)]}
            question={cancelQuestion(number)}
            onOutcome={onOutcome}
          >
            Cancel
          </CommandButton>
        )}
      </div>
      <p className="remark">{summary}</p>
    </li>
  );
}

/** The jobs that wait for the drums, and one that ended without making a run. */
export function Queue({ queue, onOutcome }: { queue: DrumQueueView; onOutcome: OnOutcome }) {
  const jobs = [...(queue.ended ? [queue.ended] : []), ...queue.jobs];
  return (
    <section
      className="drums-queue"
      aria-label="Jobs"
      aria-live="polite"
      hidden={jobs.length === 0}
    >
      <h2 className="plate">Jobs</h2>
      <ul>
        {jobs.map((job) => (
          <Job key={job.number} job={job} onOutcome={onOutcome} />
        ))}
      </ul>
      {queue.more > 0 && <p className="remark">Behind these: {queue.more} more.</p>}
    </section>
  );
}
