import { use } from 'react';
import { formatDate, formatTime, PACES, type Pace, type ShiftStatus } from '../../core/protocol';
import { bridge } from '../shared/bridge';
import { CommandButton } from '../shared/CommandButton';
import { setPace } from './desktop';
import { NowUs } from './now';

const PACE_NAMES: Record<Pace, string> = {
  paused: 'Paused',
  '1x': '1×',
  '10x': '10×',
  '60x': '60×',
  'flat-out': 'Flat out',
};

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
  pace: chosen,
  relief,
  shift,
}: {
  pace: Pace;
  relief: boolean;
  shift: ShiftStatus;
}) {
  return (
    <header className="masthead">
      <h1>Nightshift</h1>
      <p className="masthead-place">
        National Meteorological Center
        <br />
        Federal Office Building 4, Suitland, Maryland
      </p>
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
        {PACES.map((pace) => (
          <button
            key={pace}
            type="button"
            className="button"
            aria-pressed={pace === chosen && !shift.autoPace}
            onClick={() => void setPace(pace)}
          >
            {PACE_NAMES[pace]}
          </button>
        ))}
      </div>
      <CommandButton
        className="relief"
        role="switch"
        aria-checked={relief}
        aria-label="Relief operator"
        commands={[{ type: 'auto', on: !relief }]}
      >
        <span className="relief-lever" />
        <span>
          <b>Relief operator {relief ? 'on' : 'off'}</b>
          {relief ? 'Mounts and carries the reels' : 'You handle the reels yourself'}
        </span>
      </CommandButton>
    </header>
  );
}
