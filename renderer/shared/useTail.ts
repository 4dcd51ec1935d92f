import { useEffect, useState } from 'react';
import { followChanges } from './hooks';

/**
 * The latest `limit` rows of something that only grows, oldest first. Only new rows cross the
 * bridge. `after` must keep its identity between renders.
 */
export function useTail<Row extends { id: number }>(
  after: (afterId: number) => Promise<Row[]>,
  limit: number,
): Row[] | undefined {
  const [rows, setRows] = useState<Row[]>();

  useEffect(() => {
    let held: Row[] = [];
    return followChanges(
      () => after(held.at(-1)?.id ?? 0),
      (fresh) => {
        if (fresh.length > 0) held = [...held, ...fresh].slice(-limit);
        setRows(held);
      },
    );
  }, [after, limit]);

  return rows;
}
