import { useQuery } from '@tanstack/react-query';
import type { QueryName } from '../../core/protocol';
import { answers } from './answers';

/**
 * The latest `limit` rows of something that only grows, oldest first. Only new rows cross the bridge.
 * `key` starts with the name of the query that `after` asks, whose topics are followed.
 */
export function useTail<Row extends { id: number }>(
  key: [name: QueryName, ...of: string[]],
  after: (afterId: number) => Promise<Row[]>,
  limit: number,
): Row[] | undefined {
  const queryKey = [...key, 'tail'];
  const queryFn = async (): Promise<Row[]> => {
    const held = answers.getQueryData<Row[]>(queryKey) ?? [];
    const fresh = await after(held.at(-1)?.id ?? 0);
    return fresh.length > 0 ? [...held, ...fresh].slice(-limit) : held;
  };
  return useQuery({ queryKey, queryFn, structuralSharing: false }, answers).data;
}
