import { useEffect, useRef, useState } from 'react';
import { formatTime } from '../../../core/protocol';
import type { LinkView, TransmissionView } from '../../../core/link/contract';
import { useQuery } from '../../shared/hooks';
import { grouped } from '../../shared/quantities';
import { Arrow } from '../link/Arrow';
import { TRANSMISSIONS_A_PAGE as PAGE } from '../opening';
import { Journey } from './Journey';
import { Primer } from './Primer';
import { StateLamp } from './StateLamp';

/** The query refuses a larger limit. */
const MAX_ASKED = 10_000;

/**
 * The newest transmissions: `count` of them, and as many more as it takes to reach `wanted`. The
 * last answer stands while a longer one is fetched, so the list keeps its place.
 */
function useNewest(count: number, wanted: number | null): TransmissionView[] {
  const [newest, setNewest] = useState<TransmissionView[]>([]);
  const reach = wanted === null ? 0 : (newest[0]?.id ?? 0) - wanted + PAGE;
  const answer = useQuery('transmissions', { limit: Math.min(MAX_ASKED, Math.max(count, reach)) });
  if (answer && answer !== newest) setNewest(answer);
  return answer ?? newest;
}

interface Props {
  link: LinkView;
  selected: number | null;
  onSelect: (transmission: number | null) => void;
}

/** Every file that has been posted, newest first, or the journey of the one that is selected. */
export function Transmissions({ link, selected, onSelect }: Props) {
  const [count, setCount] = useState(PAGE);
  const transmissions = useNewest(count, selected);
  const followed = transmissions.find(({ id }) => id === selected);

  // When a journey is closed, the focus goes back to its row.
  const list = useRef<HTMLUListElement>(null);
  const closed = useRef<number | null>(null);
  useEffect(() => {
    if (selected === null) {
      list.current?.querySelector<HTMLElement>(`[data-id="${closed.current}"]`)?.focus();
    }
    closed.current = selected;
  }, [selected]);

  if (transmissions.length === 0) return <Primer />;
  if (followed) return <Journey transmission={followed} onClose={() => onSelect(null)} />;

  return (
    <section className="transmissions" aria-label="Transmissions">
      <header>
        <h2 className="plate">Transmissions</h2>
        {grouped(link.delivered)} delivered
        {link.notSent > 0 && `, ${grouped(link.notSent)} not sent`}
      </header>
      <ul ref={list}>
        {transmissions.map(({ id, direction, dataSet, state, summary, ...times }) => (
          <li key={id}>
            <button
              type="button"
              data-id={id}
              title="Show its journey"
              onClick={() => onSelect(id)}
            >
              <code>
                <Arrow direction={direction} /> {dataSet}
              </code>
              <StateLamp state={state} />
              <span className="whereabouts">
                <time>{formatTime(times.deliveredAtUs ?? times.postedAtUs)}</time> {summary}{' '}
                <u>Journey</u>
              </span>
            </button>
          </li>
        ))}
        {transmissions.length >= count && count < MAX_ASKED && (
          <li className="older">
            <button type="button" className="button" onClick={() => setCount(count * 2)}>
              Show older ones
            </button>
          </li>
        )}
      </ul>
    </section>
  );
}
