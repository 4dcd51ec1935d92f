import { use } from 'react';
import type { LinkProblem, LinkView } from '../../../core/link/contract';
import { Lamp, type LampState } from '../../shared/Lamp';
import { useDevice } from '../parts/devices';
import { ServiceKey } from '../parts/ServiceKey';
import { useSpotlit } from '../parts/spotlight';
import { ShowJourney } from '../selection';
import { Arrow } from './Arrow';

type Transfer = NonNullable<LinkView['transfer']>;

const STATES: Record<LinkView['state'], { lamp: LampState; legend: string }> = {
  down: { lamp: 'off', legend: 'Link down' },
  handshake: { lamp: 'waiting', legend: 'Shaking hands' },
  connected: { lamp: 'on', legend: 'Connected' },
};

/** These mean only that the link has not been brought up yet. Any other is a mistake or a fault. */
const NOT_YET: (LinkProblem | null)[] = [null, 'switch-off', 'no-195-monitor', 'no-40-monitor'];

function progress({ transmission, phase, blocksSent, blocks }: Transfer): string {
  if (phase === 'heading') return 'heading record';
  if (phase === 'end') return 'end of data';
  if (transmission.direction === 'down') return `record ${blocksSent + 1}`;
  return `block ${Math.min(blocksSent + 1, blocks)} of ${blocks}`;
}

function OnTheLine({ transfer }: { transfer: Transfer }) {
  const showJourney = use(ShowJourney);
  const { id, dataSet, direction } = transfer.transmission;
  return (
    <button
      type="button"
      className="link-transfer"
      title="Show its journey"
      onClick={() => showJourney(id)}
    >
      <code>
        <Arrow direction={direction} /> {dataSet}
      </code>
      <b>{progress(transfer)}</b>
      {direction === 'up' ? (
        <progress aria-label="Blocks sent" value={transfer.blocksSent} max={transfer.blocks} />
      ) : (
        // The length of a file from upstairs is not known until its last block has come.
        <span className="open-ended" />
      )}
    </button>
  );
}

/** The sign beside the cable: whether the link is open, why not, and what is on it. */
export function LinkSign({ link }: { link: LinkView }) {
  const { state, problem, transfer } = link;
  const { lamp, legend } = STATES[state];
  const crashed = [useDevice('mon195'), useDevice('mon40')].some((monitor) => monitor?.fault);
  const noisy = useDevice('ctc')?.fault === 'intermittent';
  const shown = state === 'down' && (crashed || !NOT_YET.includes(problem)) ? 'fault' : lamp;

  return (
    <section
      className="link-sign"
      aria-label="Link"
      data-lamp={shown}
      data-spotlit={useSpotlit('ctc')}
    >
      <div className="link-state">
        <h2>Channel-to-channel</h2>
        <span role="status">
          <Lamp state={shown}>{legend}</Lamp>
        </span>
      </div>
      {transfer ? (
        <OnTheLine transfer={transfer} />
      ) : (
        <p aria-live="polite">
          {link.summary}
          {noisy && state === 'connected' && ' The adapter is damaging blocks.'}
        </p>
      )}
      <ServiceKey name="ctc" />
    </section>
  );
}
