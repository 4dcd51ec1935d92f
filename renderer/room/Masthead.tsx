import { use } from 'react';
import { formatDate, formatTime, type Pace, type ShiftStatus } from '../../core/protocol';
import { bridge } from '../shared/bridge';
import { CommandButton } from '../shared/CommandButton';
import { PaceButtons } from '../shared/PaceButtons';
import { NowUs } from './now';
import { RecordingSign } from './RecordingSign';

function Clock() {
  const nowUs = use(NowUs);
  return (
    <div className="clock" role="timer" aria-label="Installation clock">
      <span className="plate">{formatDate(nowUs)}</span>
      <span className="clock-time">{formatTime(nowUs)}Z</span>
    </div>
  );
}

export function Masthead({
  pace,
  relief,
  shift,
}: {
  pace: Pace;
  relief: boolean;
  shift: ShiftStatus;
}) {
  const alone = shift.play?.relief === false && !relief;
  const meaning = relief ? 'Mounts and carries the reels' : 'You handle the reels yourself';
  return (
    <header className="masthead">
      <h1>Nightshift</h1>
      <p className="masthead-place">
        National Meteorological Center
        <br />
        Federal Office Building 4, Suitland, Maryland
      </p>
      {!shift.play && <RecordingSign />}
      <Clock />
      <div className="paces" role="group" aria-label="Clock speed">
        {shift.play && !shift.play.over && (
          <button
            type="button"
            className="button"
            title="The shift hurries the clock while nothing needs you"
            aria-pressed={shift.autoPace}
            onClick={() => void bridge.request('shiftPace', { to: 'auto' })}
          >
            Auto
          </button>
        )}
        <PaceButtons pace={shift.autoPace ? null : pace} />
      </div>
      <CommandButton
        className="relief"
        role="switch"
        aria-checked={relief}
        aria-label="Relief operator"
        disabled={alone}
        commands={[{ type: 'auto', on: !relief }]}
      >
        <span className="relief-lever" />
        <span>
          <b>{alone ? 'No relief tonight' : `Relief operator ${relief ? 'on' : 'off'}`}</b>
          {meaning}
        </span>
      </CommandButton>
    </header>
  );
}
