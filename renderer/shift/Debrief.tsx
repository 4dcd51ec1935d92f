import { use } from 'react';
import {
  formatTime,
  MINUTE,
  type ShiftDebrief,
  type ShiftMoment,
  type ShiftView,
} from '../../core/protocol';
import { Ask } from './ask';
import { LatestCall } from './LatestCall';
import { Emphasised, Key, Sheet, TickBox } from './parts';
import './debrief.css';

const KINDS: Record<ShiftMoment['kind'], string> = {
  incident: 'Incident',
  call: 'Call',
  engineer: 'Call',
  command: 'Operator',
  hint: 'Hint',
  met: 'Done',
  overdue: 'Overdue',
  missed: 'Missed',
  mistake: 'Mistake',
};

function Products({ debrief: { products, allowanceUs } }: { debrief: ShiftDebrief }) {
  const { onTime, late, lost, troubles } = products;
  if (onTime + late + lost === 0) return null;
  const rows = [
    { label: 'On time', count: onTime, bad: false },
    { label: 'Late', count: late, bad: late > 0 },
    { label: 'Lost', count: lost, bad: lost > 0 },
  ];
  return (
    <section aria-label="Products">
      <h2>Products</h2>
      <dl className="tally">
        {rows.map(({ label, count, bad }) => (
          <div key={label} data-bad={bad}>
            <dt>{label}</dt>
            <dd>{count}</dd>
          </div>
        ))}
      </dl>
      <p className="quiet">
        On time is within {Math.round((10 * allowanceUs) / MINUTE) / 10} minutes of the job’s entry.
      </p>
      {troubles.length > 0 && (
        <details>
          <summary>Which were late or lost</summary>
          {troubles.map(({ name, state, why }, index) => (
            <p key={index} className="earlier">
              <b>{name}</b> was {state}. {why}
            </p>
          ))}
        </details>
      )}
    </section>
  );
}

export function Debrief({ play, debrief }: { play: ShiftView; debrief: ShiftDebrief }) {
  const ask = use(Ask);
  const { name, seed, mode, hintCost } = play;
  const { passed, score, hintsTaken, objectives, timeline } = debrief;
  // A call that comes as the shift ends has had no other chance to be read.
  const lastWords = play.calls.filter(({ atUs }) => atUs === timeline.at(-1)?.atUs);
  const met = objectives.filter(({ state }) => state === 'met').length;

  return (
    <Sheet title={play.title}>
      <section className="verdict" aria-label="Result">
        <p className="stamp" data-passed={passed}>
          {passed ? 'Passed' : 'Not passed'}
        </p>
        <p>
          <b>{score}</b> out of 100
        </p>
        <p className="quiet">
          {met} of {objectives.length} objectives met in time
          {hintsTaken * hintCost > 0 && ` · hints cost ${hintsTaken * hintCost}`}
          {play.random && ` · seed ${seed}`}
          {mode !== 'play' && ' · watched, so no score is kept'}
        </p>
      </section>
      {debrief.discrepancy && <p className="mistake">{debrief.discrepancy}</p>}
      {lastWords.length > 0 && <LatestCall calls={lastWords} />}
      <div className="keys large">
        <Key primary onPress={() => ask('leaveShift', {})}>
          Hand over
        </Key>
        {mode === 'play' && (
          <Key onPress={() => ask('startShift', { name, seed })}>Play it again</Key>
        )}
      </div>
      <Products debrief={debrief} />
      <section aria-label="What a good operator would have done">
        <h2>What a good operator would have done</h2>
        <ul className="objectives reviewed">
          {objectives.map(({ number, state, title, optional, advice, solution }) => (
            <li key={number}>
              <TickBox state={state} />
              <div>
                <h3>
                  {title}{' '}
                  {state !== 'met' && (
                    <small>
                      ({state}
                      {optional && ', optional'})
                    </small>
                  )}
                </h3>
                {advice && (
                  <p>
                    <Emphasised text={advice} />
                  </p>
                )}
                {solution.length > 0 && <pre>{solution.join('\n')}</pre>}
              </div>
            </li>
          ))}
        </ul>
      </section>
      <section aria-label="Timeline">
        <h2>Timeline</h2>
        <ol className="timeline">
          {timeline.map(({ atUs, kind, from, text }, index) => (
            <li key={index} data-kind={kind}>
              <time>{formatTime(atUs)}</time>
              <b>{KINDS[kind]}</b>
              <span>{from ? `${from}: ${text}` : text}</span>
            </li>
          ))}
        </ol>
      </section>
      <div className="keys ruled">
        <Key onPress={() => ask('replayShift', {})}>Replay</Key>
        {mode === 'play' && (
          <Key onPress={() => ask('watchSolution', { name, seed })}>Solution</Key>
        )}
        <Key onPress={() => ask('exportShift', { as: 'script' })}>Save script…</Key>
        <Key onPress={() => ask('exportShift', { as: 'test' })}>Save test…</Key>
        <Key onPress={() => ask('exportShift', { as: 'record' })}>Save record…</Key>
      </div>
    </Sheet>
  );
}
