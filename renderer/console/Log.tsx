import { useVirtualizer } from '@tanstack/react-virtual';
import { memo, useCallback, useEffect, useRef, type KeyboardEvent } from 'react';
import { formatDate, formatTime, type LogLine } from '../../core/protocol';
import { grouped } from '../shared/quantities';
import { Terms } from '../shared/Terms';
import { MAX_LOG_LINES } from './useLog';

const ESTIMATED_LINE_PX = 24;
/** Within this of the end, the log keeps up with new lines. */
const FOLLOW_PX = 32;

const STEPS: Record<string, number> = { ArrowUp: -1, ArrowDown: 1 };

/** The mark in the margin, and what it is called aloud. */
const MARKS: Record<LogLine['kind'], { sign: string; name: string } | null> = {
  command: { sign: '>', name: 'Typed' },
  action: { sign: '*', name: 'Action needed' },
  error: { sign: '?', name: 'Error' },
  message: null,
};

const Line = memo(function Line({ line }: { line: LogLine }) {
  const mark = MARKS[line.kind];
  return (
    <>
      <div className="log-printed">
        <time title={formatDate(line.atUs)}>{formatTime(line.atUs)}</time>
        {mark ? (
          <span role="img" aria-label={mark.name}>
            {mark.sign}
          </span>
        ) : (
          <span />
        )}
        <span className="log-text">{line.text}</span>
      </div>
      <div className="log-plain">{line.plain && <Terms text={line.plain} tabStops={false} />}</div>
    </>
  );
});

interface Props {
  system: string;
  lines: readonly LogLine[];
  /** Each change of this number brings the log back to its end. */
  entered: number;
  /** The line whose meaning is shown. */
  asked: LogLine | null;
  onAsk: (line: LogLine) => void;
}

export function Log({ system, lines, entered, asked, onAsk }: Props) {
  const scroller = useRef<HTMLDivElement>(null);
  // eslint-disable-next-line react-hooks/incompatible-library -- The React compiler is not in use.
  const virtualizer = useVirtualizer({
    count: lines.length,
    getScrollElement: () => scroller.current,
    getItemKey: useCallback((index: number) => lines[index]!.id, [lines]),
    estimateSize: () => ESTIMATED_LINE_PX,
    overscan: 12,
    paddingStart: 8,
    paddingEnd: 8,
    anchorTo: 'end',
    followOnAppend: true,
    scrollEndThreshold: FOLLOW_PX,
  });
  useEffect(() => virtualizer.scrollToEnd(), [virtualizer, entered]);
  const following = virtualizer.isAtEnd(FOLLOW_PX);
  const items = virtualizer.getVirtualItems();

  function onKeyDown(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    const to = (asked ? lines.indexOf(asked) : (virtualizer.range?.endIndex ?? 0) - step) + step;
    if (!lines[to]) return;
    onAsk(lines[to]);
    virtualizer.scrollToIndex(to);
  }

  return (
    <div className="log">
      <div
        ref={scroller}
        className="log-scroller"
        role="log"
        aria-label={`${system} log`}
        aria-live={following ? 'polite' : 'off'}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <div className="log-roll" style={{ height: virtualizer.getTotalSize() }}>
          {items.map(({ key, index, start }) => (
            <div
              key={key}
              ref={virtualizer.measureElement}
              data-index={index}
              aria-current={lines[index] === asked}
              // A drag that selects text must not open the line's explanation.
              onClick={() => getSelection()?.isCollapsed && onAsk(lines[index]!)}
              className={`log-line ${lines[index]!.kind}`}
              style={{ transform: `translateY(${start}px)` }}
            >
              <Line line={lines[index]!} />
            </div>
          ))}
        </div>
      </div>
      {lines.length === 0 && (
        <p className="log-empty">
          Nothing has been logged here yet. Type a command below, or pick one from Help.
        </p>
      )}
      {lines.length === MAX_LOG_LINES && items[0]?.index === 0 && (
        <p className="log-limit">This window holds the latest {grouped(MAX_LOG_LINES)} lines.</p>
      )}
      {!following && (
        <button className="button log-latest" onClick={() => virtualizer.scrollToEnd()}>
          Go to the latest line
        </button>
      )}
    </div>
  );
}
