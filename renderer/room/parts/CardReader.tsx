import type { JobView } from '../../../core/protocol';
import { openWindow } from '../../shared/desktop';
import { counted } from '../../shared/quantities';
import { Machine } from './Machine';

/** A 2540 card reader. Its readout counts the jobs that it has read and that have not ended. */
export function CardReader({ name, jobs }: { name: string; jobs: JobView[] }) {
  return (
    <Machine
      name={name}
      className="unit-record card-reader"
      hint="Open the card reader"
      onOpen={() => openWindow('reader')}
      face={
        <>
          <svg className="card-hopper" viewBox="0 0 80 26">
            <path className="chute" d="M6 26 62 9l2 5-20 12z" />
            <path className="cards" d="m14 23.5-3.5-12L55 0l3 10.2z" />
            <path
              className="edges"
              d="m19 21-3-10m8 8.5-3-10m8 8.5-3-10m8 8.5-3-10m8 8.5-3-9.5m8 8-3-9.5m8 8-3-9.5m8 8-3-9.5"
            />
          </svg>
          <span className="unit-record-body">
            <span className="name-bar">
              <b>{name}</b>
            </span>
            <span className="readout" data-busy={jobs.length > 0}>
              {jobs.length > 0 ? `${counted(jobs.length, 'job')} in` : 'ready'}
            </span>
          </span>
        </>
      }
    />
  );
}
