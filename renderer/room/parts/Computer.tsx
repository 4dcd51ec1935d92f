import type { ReactNode } from 'react';
import type { InitiatorView, SystemView } from '../../../core/protocol';
import { openWindow } from '../../shared/desktop';
import { LampPanel } from './LampPanel';
import { Machine } from './Machine';

const PANELS = {
  small: { digits: 2, rows: 4 },
  medium: { digits: 4, rows: 3 },
  narrow: { digits: 3, rows: 8 },
  large: { digits: 6, rows: 4 },
};

interface Props {
  system: SystemView;
  size: keyof typeof PANELS;
  /** Busy with something other than a job. */
  working?: boolean;
  children?: ReactNode;
}

/** A System/360 processor: name bar, lamp panel, and whatever its cabinet holds. */
export function Computer({ system, size, working = false, children }: Props) {
  const { name, model, up, initiators } = system;
  const busy = working || initiators.some(({ job }) => job);

  return (
    <Machine
      name={name}
      className={`computer ${size}`}
      hint={`Open the ${name} console`}
      onOpen={() => openWindow('console', name)}
      face={
        <>
          <span className="name-bar">
            <b>{name}</b> {model}
          </span>
          <LampPanel
            name={name}
            {...PANELS[size]}
            state={!up ? 'dark' : busy ? 'working' : 'waiting'}
          />
        </>
      }
    >
      <div className="cabinet">
        {initiators.length > 0 && (
          <ul className="initiators" aria-label="Initiators">
            {initiators.map((initiator) => (
              <Initiator key={initiator.number} initiator={initiator} up={up} />
            ))}
          </ul>
        )}
        {children}
      </div>
    </Machine>
  );
}

function Initiator({ initiator, up }: { initiator: InitiatorView; up: boolean }) {
  const { number, classes, job } = initiator;
  const state = up ? initiator.state : 'down';
  const doing = job ? `job ${job.number} ${job.name}, step ${job.step}` : state;
  return (
    <li data-busy={job !== null} title={`Initiator ${number}, for classes ${classes}: ${doing}`}>
      <span>{number}</span> {job?.name ?? state}
    </li>
  );
}
