import { useEffect, useLayoutEffect, useRef, type ReactNode } from 'react';
import { formatTime, type ClockView } from '../../core/protocol';
import { TELETYPE_CHARACTER_US, type BulletinView, type RollView } from '../../core/link/contract';
import { counted } from '../shared/quantities';
import { play } from '../shared/sound';
import { useRunningTime } from '../shared/useRunningTime';

/** Within this of the end, the paper keeps up with the printing. */
const FOLLOW_PX = 48;

const endsAtUs = ({ startsAtUs, text }: BulletinView): number =>
  startsAtUs + text.length * TELETYPE_CHARACTER_US;

interface Props {
  circuit: string;
  roll: RollView;
  clock: ClockView;
  /** What stands on blank paper. */
  children: ReactNode;
}

/** One circuit's paper, printed as far as the clock has come. */
export function Roll({ circuit, roll: { bulletins, later }, clock, children }: Props) {
  const nowUs = useRunningTime(clock, Math.max(0, ...bulletins.map(endsAtUs)));
  const begun = bulletins.filter(({ startsAtUs }) => startsAtUs <= nowUs);
  const printing = begun.find((one) => nowUs < endsAtUs(one));
  const typed = printing ? Math.floor((nowUs - printing.startsAtUs) / TELETYPE_CHARACTER_US) : 0;
  const waiting = bulletins.length - begun.length + later;

  const paper = useRef<HTMLDivElement>(null);
  const following = useRef(true);
  useLayoutEffect(() => {
    if (following.current) paper.current!.scrollTop = paper.current!.scrollHeight;
  });
  useEffect(() => {
    if (typed > 0) play('teletype');
  }, [typed]);

  return (
    <div className="teletype-machine">
      <div
        ref={paper}
        className="teletype-paper"
        role="region"
        aria-label={`Paper of circuit ${circuit}`}
        tabIndex={0}
        onScroll={({ currentTarget: { scrollTop, scrollHeight, clientHeight } }) => {
          following.current = scrollHeight - scrollTop - clientHeight < FOLLOW_PX;
        }}
      >
        {bulletins.length === 0 && children}
        {begun.map((one) => (
          <article key={one.id}>
            <p>
              {formatTime(one.startsAtUs)} · catalog {one.catalog} · priority {one.priority} ·{' '}
              {one.dataSet}
            </p>
            <pre>
              {one === printing ? one.text.slice(0, typed) : one.text}
              {one === printing && <span className="type-box" />}
            </pre>
          </article>
        ))}
      </div>
      <p className="teletype-cover" role="status">
        <b>Circuit {circuit}</b>
        {printing ? 'Printing at 100 words a minute' : 'Idle'}
        {waiting > 0 && `, ${counted(waiting, 'bulletin')} waiting`}
      </p>
    </div>
  );
}
