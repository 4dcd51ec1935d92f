import { Fragment, useEffect, useRef } from 'react';
import { formatTime, SECOND } from '../../../core/protocol';
import type { TransmissionView } from '../../../core/link/contract';
import { useQuery } from '../../shared/hooks';
import { Arrow } from '../link/Arrow';
import { fieldsOf } from '../link/fields';
import { StateLamp } from './StateLamp';
import './journey.css';

function formatSpan(spanUs: number): string {
  const seconds = Math.round(spanUs / SECOND);
  return seconds < 60 ? `${seconds} s` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

interface Props {
  transmission: TransmissionView;
  onClose: () => void;
}

/** The routing slip of one transmission: its control record, and each step with its time. */
export function Journey({ transmission, onClose }: Props) {
  const { id, dataSet, direction, state, summary, postedAtUs, deliveredAtUs } = transmission;
  const steps = useQuery('journey', { transmission: id });
  const over = state === 'delivered' || state === 'not-sent';
  const back = useRef<HTMLButtonElement>(null);
  const end = useRef<HTMLLIElement>(null);

  useEffect(() => back.current!.focus(), [id]);
  // A journey that is still going on keeps its newest step in view.
  useEffect(() => {
    if (!over) end.current?.scrollIntoView({ block: 'nearest' });
  }, [over, steps?.length]);

  return (
    <section
      className="journey"
      aria-label={`Journey of ${dataSet}`}
      onKeyDown={({ key }) => key === 'Escape' && onClose()}
    >
      <header>
        <h2 className="plate">
          <Arrow direction={direction} /> Journey of file {id}
        </h2>
        <button ref={back} type="button" className="button" onClick={onClose}>
          Back to the list
        </button>
      </header>
      <div className="slip" tabIndex={0}>
        <dl>
          {fieldsOf(transmission).map(([name, value]) => (
            <Fragment key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </Fragment>
          ))}
        </dl>
        <ol>
          {steps?.map(({ atUs, text }, index) => (
            <li key={index}>
              <time>{formatTime(atUs)}</time> <p>{text}</p>
            </li>
          ))}
          {!over && (
            <li ref={end} className="now">
              <b>Now</b> <p>{summary}</p>
            </li>
          )}
        </ol>
      </div>
      <footer>
        <StateLamp state={state} />
        {deliveredAtUs !== null && `${formatSpan(deliveredAtUs - postedAtUs)} in all`}
      </footer>
    </section>
  );
}
