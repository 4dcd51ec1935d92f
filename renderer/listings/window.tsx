import { useState } from 'react';
import type { Outcome } from '../../core/protocol';
import { openWindow } from '../shared/desktop';
import { useQuery, useTarget } from '../shared/hooks';
import { JobHeader } from './JobHeader';
import { JobList } from './JobList';
import { Listing } from './Listing';
import { Printout } from './Printout';
import './listings.css';

const JOBS_AT_A_TIME = 200;
const MAX_JOBS = 10_000;

function NoListing({ jobNumber }: { jobNumber: number | undefined }) {
  return (
    <div className="no-listing">
      <h2>{jobNumber === undefined ? 'Nothing printed yet' : `Job ${jobNumber} is gone`}</h2>
      <p>
        {jobNumber === undefined
          ? 'Put a deck in the card reader. Its job appears here, with all that it prints.'
          : 'HASP has no job with this number, or it was purged. Pick another, or run a deck.'}
      </p>
      <button className="button primary" onClick={() => openWindow('reader')}>
        Open the card reader
      </button>
    </div>
  );
}

function Listings() {
  const [target, setTarget] = useTarget();
  const [limit, setLimit] = useState(JOBS_AT_A_TIME);
  const [outcome, setOutcome] = useState<Outcome | null>(null);
  const jobs = useQuery('jobs', { limit });

  // The window opens on the newest job and stays there, so that paper never changes under a reader.
  if (target === null && jobs?.[0]) setTarget(String(jobs[0].number));
  const jobNumber = target !== null && /^\d{1,9}$/.test(target) ? Number(target) : undefined;
  const listed = jobs?.find(({ number }) => number === jobNumber);
  const outline = useQuery('listingOutline', jobNumber === undefined ? null : { jobNumber });
  const job = listed ?? outline?.job;

  return (
    <main className="listings">
      <div className="job-rack">
        <h1 className="plate">Jobs, newest first</h1>
        <JobList
          jobs={jobs ?? []}
          selected={listed?.number}
          onSelect={(number) => {
            setTarget(String(number));
            setOutcome(null);
          }}
        />
        {jobs?.length === limit && limit < MAX_JOBS && (
          <button className="button" onClick={() => setLimit(Math.min(MAX_JOBS, limit * 2))}>
            Show older jobs
          </button>
        )}
      </div>
      <div className="listing-desk">
        {job && <JobHeader job={job} onOutcome={setOutcome} />}
        <p
          className={outcome?.ok ? 'listing-outcome' : 'listing-outcome refused'}
          role="status"
          aria-label="Outcome"
        >
          {outcome?.message}
        </p>
        {outline && <Listing key={jobNumber} outline={outline} />}
        {jobs && (jobNumber === undefined || outline === null) && (
          <NoListing jobNumber={jobNumber} />
        )}
      </div>
    </main>
  );
}

export default function ListingsWindow() {
  const print = new URLSearchParams(location.search).get('print');
  return print === null ? <Listings /> : <Printout jobNumber={Number(print)} />;
}
