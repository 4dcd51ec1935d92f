import { use, useEffect, useRef } from 'react';
import { formatTime, type ShiftView } from '../../core/protocol';
import { useClock } from '../shared/hooks';
import { play as sound } from '../shared/sound';
import { Ask } from './ask';
import { LatestCall } from './LatestCall';
import { Objectives } from './Objectives';
import { GuardedKey, Key, Prose, Sheet } from './parts';
import { Timekeeper } from './Timekeeper';
import './duty.css';

const WATCHING = {
  replay: 'You are watching a replay.',
  solution: 'You are watching the solution.',
};

/** The shift that is being worked. */
export function Duty({ play, autoPace }: { play: ShiftView; autoPace: boolean }) {
  const ask = use(Ask);
  const clock = useClock();
  const { calls, mode } = play;
  const earlier = calls.slice(1);
  const heard = useRef(0);
  useEffect(() => {
    if (calls.length > heard.current) sound('bell');
    heard.current = calls.length;
  }, [calls.length]);

  return (
    <Sheet title={play.title}>
      {clock && <Timekeeper play={play} clock={clock} autoPace={autoPace} />}
      {mode !== 'play' && (
        <p className="watching">
          {WATCHING[mode]} {play.lastCommand && <code>{play.lastCommand}</code>}
        </p>
      )}
      {[...play.warnings, ...play.mistakes].map((mistake) => (
        <p key={mistake} className="mistake" role="alert">
          {mistake}
        </p>
      ))}
      <LatestCall calls={calls} />
      <Objectives play={play} nowUs={clock?.nowUs ?? play.startsAtUs} />
      {earlier.length > 0 && (
        <details>
          <summary>Earlier calls ({earlier.length})</summary>
          {earlier.map((call, index) => (
            <p key={earlier.length - index} className="earlier">
              <time>{formatTime(call.atUs)}</time> <b>{call.from}:</b> {call.text}
            </p>
          ))}
        </details>
      )}
      <details>
        <summary>Briefing</summary>
        <div className="typed">
          <Prose text={play.briefing} />
        </div>
      </details>
      <div className="keys ruled">
        <Key onPress={() => ask('leaveShift', {})}>
          {mode === 'play' ? 'Leave for now' : 'Stop watching'}
        </Key>
        {mode === 'play' ? (
          <GuardedKey
            label="Go home early"
            question="Go home now?"
            onPress={() => ask('finishShift', {})}
          >
            The rest of the shift goes by with nobody at the desk, and you get your debrief.
          </GuardedKey>
        ) : (
          <Key onPress={() => ask('finishShift', {})}>Go to the debrief</Key>
        )}
        <Key onPress={() => ask('exportShift', { as: 'script' })}>Save script…</Key>
        <Key onPress={() => ask('exportShift', { as: 'test' })}>Save test…</Key>
      </div>
    </Sheet>
  );
}
