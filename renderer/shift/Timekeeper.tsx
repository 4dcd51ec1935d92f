import { use } from 'react';
import { type ClockView, formatTime, type ShiftView } from '../../core/protocol';
import { Ask } from './ask';
import { hoursAndMinutes, Key } from './parts';

interface Props {
  play: ShiftView;
  clock: ClockView;
  autoPace: boolean;
}

function describePace({ clock: { pace }, autoPace }: Props): string {
  if (pace === 'paused') return 'Paused';
  if (!autoPace) return 'At the speed that you set';
  return pace === '1x' ? 'Real time' : 'All quiet: skipping ahead';
}

/** How far the shift has gone, how fast it is going, and the keys that change that. */
export function Timekeeper(props: Props) {
  const ask = use(Ask);
  const { play, clock, autoPace } = props;
  const paused = clock.pace === 'paused';
  const auto = () => ask('shiftPace', { to: 'auto' });

  return (
    <section className="timekeeper" aria-label="Time">
      <p className="timekeeper-now">
        <time role="timer">{formatTime(clock.nowUs)}</time>
        <span>{describePace(props)}</span>
      </p>
      <div className="keys">
        <Key primary={paused} onPress={paused ? auto : () => ask('setPace', { pace: 'paused' })}>
          {paused ? 'Go on' : 'Pause'}
        </Key>
        {autoPace || paused ? (
          <Key onPress={() => ask('shiftPace', { to: 'skip' })}>Skip ahead</Key>
        ) : (
          <Key onPress={auto}>Automatic</Key>
        )}
      </div>
      <p className="timekeeper-span">
        {hoursAndMinutes(play.startsAtUs)}
        <progress
          aria-label="How much of the shift has gone"
          value={clock.nowUs - play.startsAtUs}
          max={play.endsAtUs - play.startsAtUs}
        />
        {hoursAndMinutes(play.endsAtUs)}
      </p>
    </section>
  );
}
