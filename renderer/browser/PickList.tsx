import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useId, useRef, type KeyboardEvent, type ReactNode } from 'react';
import { listStep } from '../shared/listStep';

const PAGE_ROWS = 10;

interface Props<T> {
  label: string;
  items: readonly T[];
  picked: T | undefined;
  rowPx: number;
  onPick: (item: T) => void;
  children: (item: T) => ReactNode;
}

/** A list box that draws only the rows in sight. */
export function PickList<T>({ label, items, picked, rowPx, onPick, children }: Props<T>) {
  const box = useRef<HTMLDivElement>(null);
  const id = useId();
  const pickedIndex = picked === undefined ? -1 : items.indexOf(picked);
  // eslint-disable-next-line react-hooks/incompatible-library -- The build has no React Compiler.
  const rows = useVirtualizer({
    count: items.length,
    getScrollElement: () => box.current,
    estimateSize: () => rowPx,
    overscan: PAGE_ROWS,
  });

  // The box shrinks when a list of members appears under it, which can hide the picked row.
  const heightPx = rows.scrollRect?.height;
  useEffect(() => {
    if (pickedIndex >= 0) rows.scrollToIndex(pickedIndex);
  }, [rows, pickedIndex, heightPx]);

  function move(event: KeyboardEvent): void {
    const step = listStep(event.key, PAGE_ROWS);
    if (step === undefined || items.length === 0) return;
    event.preventDefault();
    onPick(items[Math.max(0, Math.min(items.length - 1, pickedIndex + step))]!);
  }

  return (
    <div
      ref={box}
      className="pick-list"
      role="listbox"
      tabIndex={0}
      aria-label={label}
      aria-activedescendant={pickedIndex < 0 ? undefined : `${id}-${pickedIndex}`}
      onKeyDown={move}
    >
      <div role="presentation" style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => (
          <div
            key={index}
            id={`${id}-${index}`}
            role="option"
            aria-selected={index === pickedIndex}
            aria-posinset={index + 1}
            aria-setsize={items.length}
            style={{ top: start, height: rowPx }}
            onClick={() => onPick(items[index]!)}
          >
            {children(items[index]!)}
          </div>
        ))}
      </div>
    </div>
  );
}
