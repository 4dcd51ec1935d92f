import { use } from 'react';
import { type ObjectiveView, SECOND, type ShiftView, WINDOWS } from '../../core/protocol';
import { Ask } from './ask';
import { Emphasised, hoursAndMinutes, Key, TickBox } from './parts';

function describeDue(dueAtUs: number, nowUs: number): string {
  const seconds = Math.ceil((dueAtUs - nowUs) / SECOND);
  if (seconds <= 0)
    return `Overdue since ${hoursAndMinutes(dueAtUs)}. Late is still better than never.`;
  const left = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
  return `Due by ${hoursAndMinutes(dueAtUs)} · ${left} left`;
}

function nameOf({ kind, target }: NonNullable<ObjectiveView['window']>): string {
  return target
    ? `the ${target} ${kind}`
    : `the ${WINDOWS[kind].title.replace(/^.(?=[a-z])/, (first) => first.toLowerCase())}`;
}

interface OpenProps {
  objective: ObjectiveView;
  play: ShiftView;
  nowUs: number;
}

function Open({ objective, play: { mode, hintCost }, nowUs }: OpenProps) {
  const ask = use(Ask);
  const { number, title, guide, window, state, waits, optional, dueAtUs, hints, hintsLeft } =
    objective;
  return (
    <li aria-label={title} data-state={state} data-waits={waits}>
      <TickBox state={state} />
      <div>
        <h3>
          {title} {optional && <small>(optional)</small>}
        </h3>
        {dueAtUs !== null && <p className="due">{describeDue(dueAtUs, nowUs)}</p>}
        {guide && (
          <p>
            <Emphasised text={guide} />
          </p>
        )}
        <div aria-live="polite">
          {hints.map((hint, index) => (
            <p key={index} className="hint">
              <Emphasised text={hint} />
            </p>
          ))}
        </div>
        {mode === 'play' && (window || hintsLeft > 0) && (
          <div className="keys">
            {window && (
              <Key primary onPress={() => ask('openWindow', window)}>
                Open {nameOf(window)}
              </Key>
            )}
            {hintsLeft > 0 && (
              <Key onPress={() => ask('shiftHint', { objective: number })}>
                {hints.length === 0 ? 'A hint' : 'Another hint'}
                {hintCost > 0 && ` (−${hintCost})`}
              </Key>
            )}
          </div>
        )}
      </div>
    </li>
  );
}

/**
 * Lists the open objectives, with those that need the operator first, and then the settled ones,
 * newest first.
 */
export function Objectives({ play, nowUs }: { play: ShiftView; nowUs: number }) {
  const open = play.objectives
    .filter(({ settledAtUs }) => settledAtUs === null)
    .sort((a, b) => Number(a.waits) - Number(b.waits));
  const settled = play.objectives
    .filter(({ settledAtUs }) => settledAtUs !== null)
    .sort((a, b) => b.settledAtUs! - a.settledAtUs! || b.number - a.number);

  return (
    <>
      <section aria-label="To do">
        <h2>To do</h2>
        <p className={open.length > 0 ? 'visually-hidden' : 'quiet'} role="status">
          {play.headline}.
        </p>
        <ul className="objectives">
          {open.map((objective) => (
            <Open key={objective.number} objective={objective} play={play} nowUs={nowUs} />
          ))}
        </ul>
      </section>
      {settled.length > 0 && (
        <section aria-label="Behind you">
          <h2>Behind you</h2>
          <ul className="objectives settled">
            {settled.map(({ number, state, title, settledAtUs }) => (
              <li key={number}>
                <TickBox state={state} />
                <span>{title}</span>
                <time>{hoursAndMinutes(settledAtUs!)}</time>
              </li>
            ))}
          </ul>
        </section>
      )}
    </>
  );
}
