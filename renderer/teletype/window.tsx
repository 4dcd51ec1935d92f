import { useState } from 'react';
import { TELETYPE_CIRCUITS, type Circuit } from '../../core/link/contract';
import type { Outcome } from '../../core/protocol';
import { DeckButton } from '../shared/DeckButton';
import { useClock, useQuery, useTarget } from '../shared/hooks';
import { PinnedOutcome } from '../shared/PinnedOutcome';
import { TableEditor } from '../shared/TableEditor';
import { WaitingFor } from '../shared/WaitingFor';
import { Checkout } from './Checkout';
import { Roll } from './Roll';
import { useRoll } from './useRoll';
import '../shared/station.css';
import './teletype.css';

const PURPOSES: Record<Circuit, string> = {
  A: 'Service A carries aviation forecasts.',
  C: 'Service C carries synoptic data and public forecasts.',
  O: 'Service O carries overseas traffic.',
  LOCAL: 'A printer upstairs, for catalog numbers that have no route.',
  CHECK: 'A printer upstairs, for checkout. Nothing on it goes live.',
};

export default function TeletypeWindow() {
  const [picked, pick] = useTarget();
  const [outcome, setOutcome] = useState<Outcome | null>(null);
  const clock = useClock();
  const newest = useQuery('bulletins', { limit: 1 })?.[0];
  const circuit = TELETYPE_CIRCUITS.find((name) => name === picked) ?? newest?.circuit ?? 'C';
  const roll = useRoll(circuit, clock);
  const routes = useQuery('routes', {});

  return (
    <main className="station">
      <header>
        <h1>Teletype</h1>
        <p>{PURPOSES[circuit]}</p>
        <div className="row" role="group" aria-label="Circuit">
          <button className="button" aria-pressed={picked === null} onClick={() => pick(null)}>
            Follow the newest
          </button>
          {TELETYPE_CIRCUITS.map((name) => (
            <button
              key={name}
              className="button"
              aria-pressed={name === picked}
              title={PURPOSES[name]}
              onClick={() => pick(name)}
            >
              {name}
            </button>
          ))}
        </div>
      </header>
      {clock && roll && (
        <Roll key={circuit} circuit={circuit} roll={roll} clock={clock}>
          <div className="station-empty">
            <h2>Nothing on circuit {circuit} yet</h2>
            <p>
              A job downstairs posts bulletins with the keyword TRAN. Upstairs, each one’s catalog
              number picks its circuits.
            </p>
            <DeckButton
              className="button primary"
              file="tran-checkout-3-production.jcl"
              onOutcome={(result) => {
                setOutcome(result);
                pick(null);
              }}
            >
              Send a bulletin
            </DeckButton>
          </div>
        </Roll>
      )}
      <aside aria-label="Controls">
        <WaitingFor onOutcome={setOutcome} />
        <Checkout onOutcome={setOutcome} />
        <section aria-label="Routes">
          <h2 className="plate">Catalog-number table</h2>
          <TableEditor
            verb="ROUTE"
            headings={['Catalog', 'Circuits']}
            examples={['04001', 'A C O']}
            rows={routes?.map(({ catalog, circuits }) => [catalog, circuits]) ?? []}
            onOutcome={setOutcome}
          />
        </section>
        <PinnedOutcome outcome={outcome} />
      </aside>
    </main>
  );
}
