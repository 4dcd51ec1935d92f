import { formatTime, type TransmissionView } from '../../../core/protocol';
import { useQuery } from '../../shared/hooks';
import { Lamp, type LampState } from '../../shared/Lamp';
import { Journey } from './Journey';

const TRANSMISSIONS_SHOWN = 20;

const STATES: Record<TransmissionView['state'], { lamp: LampState; legend: string }> = {
  queued: { lamp: 'waiting', legend: 'Queued' },
  sending: { lamp: 'waiting', legend: 'Sending' },
  'on-tape': { lamp: 'waiting', legend: 'On tape' },
  delivered: { lamp: 'on', legend: 'Delivered' },
  'not-sent': { lamp: 'fault', legend: 'Not sent' },
};

export function Transmissions() {
  const transmissions = useQuery('transmissions', { limit: TRANSMISSIONS_SHOWN });

  if (transmissions?.length === 0) return <Journey />;

  return (
    <section className="transmissions" aria-label="Transmissions">
      <header>
        <h2 className="plate">Transmissions</h2>
      </header>

      <ul>
        {transmissions?.map(({ id, dataSet, state, summary, postedAtUs, deliveredAtUs }) => (
          <li key={id}>
            <code title={dataSet}>{dataSet}</code>
            <Lamp state={STATES[state].lamp}>{STATES[state].legend}</Lamp>
            <p>
              <time>{formatTime(deliveredAtUs ?? postedAtUs)}</time> {summary}
            </p>
          </li>
        ))}
      </ul>
    </section>
  );
}
