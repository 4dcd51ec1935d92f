import type { LinkView } from '../../../core/protocol';
import { Lamp, type LampState } from '../../shared/Lamp';
import { ServiceKey } from '../parts/ServiceKey';

const STATES: Record<LinkView['state'], { lamp: LampState; legend: string }> = {
  down: { lamp: 'off', legend: 'Link down' },
  handshake: { lamp: 'waiting', legend: 'Shaking hands' },
  connected: { lamp: 'on', legend: 'Connected' },
};

function progress({ phase, blocksSent, blocks }: NonNullable<LinkView['transfer']>): string {
  if (phase === 'heading') return 'heading record';
  if (phase === 'end') return 'end of data';
  return `block ${Math.min(blocksSent + 1, blocks)} of ${blocks}`;
}

/** The sign beside the cable: whether the link is open, why not, and what is on it. */
export function LinkSign({ link }: { link: LinkView }) {
  const { state, problem, transfer } = link;
  const { lamp, legend } = STATES[state];
  const mistaken = problem === 'adapter-failed' || problem?.startsWith('wrong-');
  const shown = mistaken ? 'fault' : lamp;

  return (
    <section className="link-sign" aria-label="Link" data-lamp={shown}>
      <div className="link-state">
        <h2>Channel-to-channel</h2>
        <span role="status">
          <Lamp state={shown}>{legend}</Lamp>
        </span>
      </div>
      {transfer ? (
        <div className="link-transfer">
          <code>{transfer.transmission.dataSet}</code>
          <b>{progress(transfer)}</b>
          <progress aria-label="Blocks sent" value={transfer.blocksSent} max={transfer.blocks} />
        </div>
      ) : (
        <p aria-live="polite">{link.summary}</p>
      )}
      <ServiceKey name="ctc" />
    </section>
  );
}
