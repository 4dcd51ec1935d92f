import type { TrinityHistoryEntry, TrinityRunView } from '../../core/drums/contract';
import { useQuery } from '../shared/hooks';
import { axisEnd } from './axis';

const PLOT = { left: 34, right: 292, top: 8, bottom: 160 };

type Entry = TrinityHistoryEntry;

/** Heat is shown by what it has gained, since it starts far above the others. */
const CURVES: [name: string, of: (entry: Entry, first: Entry) => number][] = [
  ['Kinetic', ({ kinetic }) => kinetic],
  ['Magnetic', ({ magnetic }) => magnetic],
  ['Heat gained', ({ thermal }, first) => thermal - first.thermal],
  ['Sum', ({ kinetic, magnetic, thermal }, first) => kinetic + magnetic + thermal - first.thermal],
];

function Chart({ history, steps }: { history: Entry[]; steps: number }) {
  const first = history[0]!;
  const last = history.at(-1)!;
  const end = axisEnd(last.step, steps);
  const whole = first.kinetic + first.magnetic;
  const curves = CURVES.map(([, of]) => history.map((entry) => (100 * of(entry, first)) / whole));
  const most = curves.flat().reduce((a, b) => Math.max(a, b), 105);
  const least = curves.flat().reduce((a, b) => Math.min(a, b), 0);
  const x = (step: number): number => PLOT.left + ((PLOT.right - PLOT.left) * step) / (end || 1);
  const y = (share: number): number =>
    PLOT.bottom - ((PLOT.bottom - PLOT.top) * (share - least)) / (most - least);
  const shares = CURVES.map(([name], index) => `${name} ${curves[index]!.at(-1)!.toFixed(0)}%`);
  const endTime = last.step === 0 ? null : Number(((last.time / last.step) * end).toPrecision(4));

  return (
    <>
      <svg
        viewBox="0 0 300 178"
        role="img"
        aria-label={`Energy at step ${last.step}: ${shares.join(', ')}`}
      >
        {[0, 50, 100].map((share) => (
          <g key={share}>
            <path className="grid" d={`M${PLOT.left} ${y(share)}H${PLOT.right}`} />
            <text x={PLOT.left - 4} y={y(share) + 3} textAnchor="end">
              {share}%
            </text>
          </g>
        ))}
        <text x={PLOT.left} y={174}>
          Time 0
        </text>
        <text x={PLOT.right} y={174} textAnchor="end">
          {endTime !== null && `${endTime}, at `}step {end}
        </text>
        {curves.map((curve, index) => (
          <polyline
            key={index}
            data-curve={index}
            points={curve.map((share, at) => `${x(history[at]!.step)},${y(share)}`).join(' ')}
          />
        ))}
      </svg>
      <ul className="drums-key">
        {shares.map((share, index) => (
          <li key={index}>
            <svg viewBox="0 0 18 4" aria-hidden="true">
              <polyline data-curve={index} points="0,2 18,2" />
            </svg>
            {share}
          </li>
        ))}
      </ul>
      <p className="remark">
        Mass has changed by {Math.abs(last.mass / first.mass - 1).toExponential(0)} of itself. Div B
        is at most {last.divB.toExponential(0)}.
      </p>
    </>
  );
}

/** A run's history, as shares of the kinetic and magnetic energy that it began with. */
export function Energy({ run }: { run: TrinityRunView | undefined }) {
  const version = `${run?.jobNumber} ${run?.step} ${run?.state}`;
  const history = useQuery('trinityHistory', run ? { name: run.name } : null, version);
  return (
    <section className="drums-energy drums-card" aria-label="Energy">
      <header>
        <h2 className="plate">Energy against time</h2>
      </header>
      {run && history?.length ? (
        <Chart history={history} steps={run.steps} />
      ) : (
        <p className="drums-none">A run’s history is drawn here.</p>
      )}
    </section>
  );
}
