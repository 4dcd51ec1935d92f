import type { JobView } from '../../core/protocol';
import { endedWell, jobState } from '../shared/describeJob';
import { openWindow, setPace } from '../shared/desktop';
import { usePace, useQuery } from '../shared/hooks';
import { Product } from './Product';

const MAX_JOBS_SHOWN = 50;

function PausedHint() {
  if (usePace() !== 'paused') return null;
  return (
    <p className="jobs-paused">
      The clock is paused, so no job moves.
      <button type="button" className="button" onClick={() => void setPace('1x')}>
        Start it
      </button>
    </p>
  );
}

/** The newest jobs in the queue. `justRead` are those of the last deck read in this window. */
export function Jobs({ justRead }: { justRead: readonly number[] }) {
  const jobs = useQuery('jobs', { limit: MAX_JOBS_SHOWN });
  const drives = useQuery('drives', {});
  const posted = useQuery('transmissions', justRead.length > 0 ? { limit: MAX_JOBS_SHOWN } : null);
  const productsOf = ({ number, name, submittedAtUs, endedAtUs }: JobView) =>
    posted?.filter(
      ({ postedBy, postedAtUs }) =>
        justRead.includes(number) &&
        postedBy === name &&
        postedAtUs > submittedAtUs &&
        postedAtUs <= (endedAtUs ?? Infinity),
    );
  const wantsReel = (job: JobView): boolean =>
    job.state === 'running' && !!drives?.some((drive) => drive.wanted && drive.user === job.name);

  return (
    <section className="jobs" aria-label="Jobs">
      <h2 className="plate">Jobs</h2>
      {jobs?.some((job) => job.state !== 'ended') && <PausedHint />}
      {jobs?.length === 0 && (
        <p className="reader-hint">
          None yet. Read the deck, and its job appears here with a button to its printed listing.
        </p>
      )}
      <ul>
        {jobs?.map((job) => (
          <li
            key={job.number}
            aria-label={`Job ${job.number} ${job.name}`}
            data-state={job.failed ? 'failed' : job.state}
            data-just-read={justRead.includes(job.number)}
          >
            <div className="jobs-heading">
              <strong>
                {job.number} {job.name}
              </strong>
              <span className="jobs-state">{jobState(job)}</span>
              <button
                type="button"
                className="button"
                onClick={() => openWindow('listings', `${job.number}`)}
              >
                Listing
              </button>
            </div>
            {!endedWell(job) && <p>{job.summary}</p>}
            {productsOf(job)?.map((product) => (
              <Product key={product.id} transmission={product} />
            ))}
            {wantsReel(job) && (
              <button type="button" className="button primary" onClick={() => openWindow('tapes')}>
                Go to the tape drives
              </button>
            )}
          </li>
        ))}
      </ul>
    </section>
  );
}
