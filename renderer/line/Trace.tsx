import { useVirtualizer } from '@tanstack/react-virtual';
import { useCallback, useLayoutEffect, useRef, type KeyboardEvent } from 'react';
import { formatTime, MS, SECOND } from '../../core/protocol';
import type { TraceView } from '../../core/link/contract';
import { listStep } from '../shared/listStep';

const ROW_PX = 24;
const PAGE_ROWS = 15;

export const PATHS: Record<TraceView['path'], string> = {
  up: '195 → 40',
  down: '195 ← 40',
  'to-code': '40 → code',
  'from-code': '40 ← code',
};

const exactTime = (atUs: number): string =>
  `${formatTime(atUs)}.${String(Math.floor((atUs % SECOND) / MS)).padStart(3, '0')}`;

interface Props {
  entries: readonly TraceView[];
  selected: TraceView | null;
  onSelect: (entry: TraceView) => void;
  /** Whether the newest entry is kept in view. Scrolling back or picking an entry ends that. */
  following: boolean;
  onFollow: (following: boolean) => void;
}

export function Trace({ entries, selected, onSelect, following, onFollow }: Props) {
  const scroller = useRef<HTMLDivElement>(null);
  // eslint-disable-next-line react-hooks/incompatible-library -- The React compiler is not in use.
  const virtualizer = useVirtualizer({
    count: entries.length,
    getScrollElement: () => scroller.current,
    getItemKey: useCallback((index: number) => entries[index]!.id, [entries]),
    estimateSize: () => ROW_PX,
    overscan: 12,
    anchorTo: 'end',
    // The effect below follows new entries, because the virtualizer's own following falls behind in
    // a burst.
    scrollEndThreshold: -1,
  });
  useLayoutEffect(() => {
    if (following) scroller.current!.scrollTop = scroller.current!.scrollHeight;
  });

  const lastTop = useRef(0);
  function onScroll(): void {
    const { scrollTop, scrollHeight, clientHeight } = scroller.current!;
    const atEnd = scrollHeight - scrollTop - clientHeight < ROW_PX;
    if (!atEnd && scrollTop < lastTop.current) onFollow(false);
    if (atEnd && scrollTop > lastTop.current && !selected) onFollow(true);
    lastTop.current = scrollTop;
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = listStep(event.key, PAGE_ROWS);
    if (!step) return;
    event.preventDefault();
    const from = entries.findIndex(({ id }) => id === selected?.id);
    const to = Math.max(0, Math.min(entries.length - 1, (from < 0 ? entries.length : from) + step));
    onSelect(entries[to]!);
    virtualizer.scrollToIndex(to);
  }

  const items = virtualizer.getVirtualItems();
  const inView = items.some(({ key }) => key === selected?.id);
  return (
    <div
      ref={scroller}
      className="trace"
      role="listbox"
      aria-label="What crossed the line"
      aria-activedescendant={inView ? `entry-${selected!.id}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onScroll={onScroll}
    >
      <div style={{ height: virtualizer.getTotalSize() }}>
        {items.map(({ key, index, start }) => {
          const entry = entries[index]!;
          return (
            <div
              key={key}
              id={`entry-${entry.id}`}
              className="trace-row"
              role="option"
              aria-selected={entry.id === selected?.id}
              data-kind={entry.kind}
              data-path={entry.path}
              style={{ height: ROW_PX, transform: `translateY(${start}px)` }}
              onClick={() => onSelect(entry)}
            >
              <time>{exactTime(entry.atUs)}</time> <span>{entry.transmission}</span>{' '}
              <span className="trace-path">{PATHS[entry.path]}</span> <b>{entry.kind}</b>{' '}
              <span className="trace-text">{entry.text}</span>
            </div>
          );
        })}
      </div>
    </div>
  );
}
