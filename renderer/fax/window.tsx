import { useState } from 'react';
import { formatTime, type Outcome } from '../../core/protocol';
import type { ChartView } from '../../core/link/contract';
import { DeckButton } from '../shared/DeckButton';
import { useClock, useQuery, useTarget } from '../shared/hooks';
import { PinnedOutcome } from '../shared/PinnedOutcome';
import { SaveButton } from '../shared/SaveButton';
import { TableEditor } from '../shared/TableEditor';
import { WaitingFor } from '../shared/WaitingFor';
import { Recorder } from './Recorder';
import { VFile } from './VFile';
import '../shared/station.css';
import './fax.css';

function describe({ slot, subset, via }: ChartView): string {
  return `${slot ? `Slot ${slot}` : 'Varian only'}, subset ${subset}, by ${via === 'ctc' ? 'link' : 'tape'}`;
}

export default function FaxWindow() {
  const [picked, pick] = useTarget();
  const [outcome, setOutcome] = useState<Outcome | null>(null);
  const [whole, setWhole] = useState(false);
  const [enlarged, setEnlarged] = useState(false);
  const clock = useClock();
  const charts = useQuery('charts', {});
  const slots = useQuery('slots', {});
  const begun = charts?.find(
    ({ startsAtUs }) => clock?.pace === 'flat-out' || startsAtUs <= (clock?.nowUs ?? 0),
  );
  const shown = charts?.find(({ id }) => String(id) === picked) ?? begun ?? charts?.[0];
  const chart = useQuery('chart', shown ? { id: shown.id } : null, 'once');

  return (
    <main className="station">
      <header>
        <h1>Facsimile</h1>
        <p>{shown?.title}</p>
        {shown && (
          <div className="row">
            <button className="button" aria-pressed={whole} onClick={() => setWhole(!whole)}>
              Show it whole now
            </button>
            <button
              className="button"
              aria-pressed={enlarged}
              onClick={() => setEnlarged(!enlarged)}
            >
              Enlarge
            </button>
            <SaveButton
              what="fax"
              name={String(shown.id)}
              file={`chart-${shown.id}.png`}
              onOutcome={setOutcome}
            >
              Export as PNG
            </SaveButton>
          </div>
        )}
      </header>
      <div className="fax-machine">
        {chart && clock && (
          <Recorder key={chart.id} chart={chart} clock={clock} whole={whole} enlarged={enlarged} />
        )}
        {charts?.length === 0 && (
          <div className="station-empty">
            <h2>No chart yet</h2>
            <p>
              A FORTRAN job downstairs draws a chart and posts it with the keyword FAX. Upstairs,
              its subset number picks a slot on the fax circuit or the Varian printer.
            </p>
            <DeckButton
              className="button primary"
              file="fax-surface-map.jcl"
              onOutcome={setOutcome}
            >
              Compute a weather map
            </DeckButton>
          </div>
        )}
      </div>
      <aside aria-label="Controls">
        <WaitingFor onOutcome={setOutcome} />
        {shown && (
          <section aria-label="Charts">
            <h2 className="plate">Charts</h2>
            <div className="fax-charts">
              <button className="button" aria-pressed={picked === null} onClick={() => pick(null)}>
                Follow the newest
              </button>
              {charts?.map((one) => (
                <button
                  key={one.id}
                  className="button"
                  aria-pressed={String(one.id) === picked}
                  onClick={() => pick(String(one.id))}
                >
                  {one.title}
                  <small>
                    {formatTime(one.startsAtUs)} {describe(one)}
                  </small>
                </button>
              ))}
            </div>
          </section>
        )}
        <VFile onOutcome={setOutcome} />
        <section aria-label="Slots">
          <h2 className="plate">Schedule slots</h2>
          <p className="remark">F is the fax circuit, and V the Varian.</p>
          <TableEditor
            verb="SLOT"
            headings={['Subset', 'Slots']}
            examples={['20', 'F200 V200']}
            rows={slots?.map((one) => [String(one.subset), one.slots]) ?? []}
            onOutcome={setOutcome}
          />
        </section>
        <PinnedOutcome outcome={outcome} />
      </aside>
    </main>
  );
}
