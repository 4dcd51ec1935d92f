import {
  hashKey,
  keepPreviousData,
  queryOptions,
  skipToken,
  useQuery as useCached,
} from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import type {
  Answers,
  ClockView,
  Pace,
  QueryArguments,
  QueryName,
  Replies,
} from '../../core/protocol';
import { answers, type REQUEST_TOPICS } from './answers';
import { bridge } from './bridge';

type Version = string | number;
type FollowedRequest = keyof typeof REQUEST_TOPICS;

export function asQuery<N extends QueryName>(
  name: N,
  args: QueryArguments<N> | null,
  version?: Version,
) {
  return queryOptions<Answers[N]>({
    queryKey: [name, args, version],
    queryFn: args ? () => bridge.query(name, args) : skipToken,
    meta: { pinned: version !== undefined },
  });
}

export function asRequest<N extends FollowedRequest>(name: N) {
  return queryOptions({
    queryKey: [name],
    queryFn: () => bridge.request<FollowedRequest>(name, {}) as Promise<Replies[N]>,
  });
}

/**
 * The answer to a query, which is asked again when one of its topics is published. It is undefined
 * until the first answer to these arguments has come. Null arguments ask nothing.
 *
 * A caller that knows better than the topics when a costly answer changes gives a `version`. The
 * query is then asked again only when that differs.
 */
export function useQuery<N extends QueryName>(
  name: N,
  args: QueryArguments<N> | null,
  version?: Version,
): Answers[N] | undefined {
  const isSame = (key: readonly unknown[] = []) =>
    hashKey(key.slice(0, 2)) === hashKey([name, args]);
  return useCached(
    {
      ...asQuery(name, args, version),
      placeholderData: (last, query) => (isSame(query?.queryKey) ? last : undefined),
    },
    answers,
  ).data;
}

/** Like `useQuery`, but when the arguments change the last answer stays until the next has come. */
export function useSteadyQuery<N extends QueryName>(
  name: N,
  args: QueryArguments<N>,
  version?: Version,
): Answers[N] | undefined {
  return useCached({ ...asQuery(name, args, version), placeholderData: keepPreviousData }, answers)
    .data;
}

/** The reply to a request that only looks, kept up to date as a query's answer is. */
export function useReply<N extends FollowedRequest>(name: N): Replies[N] | undefined {
  return useCached(asRequest(name), answers).data;
}

export const useClock = (): ClockView | undefined => useReply('clock');

/** Unlike `useClock`, this does not redraw its component at every tick. */
export function usePace(): Pace | undefined {
  return useCached({ ...asRequest('clock'), select: ({ pace }) => pace }, answers).data;
}

/**
 * Whether to offer what a shift refuses: breaking things, the demonstration, a terminal's port.
 * It is asked once, since a window is loaded again when a shift is taken up or left.
 */
export function useFreePlay(): boolean | undefined {
  const queryFn = async () => (await bridge.request('shift', {})).play === null;
  return useCached({ queryKey: ['freePlay'], queryFn, meta: { pinned: true } }, answers).data;
}

/** What the window is showing: first what it was opened on, then what is picked or asked for. */
export function useTarget(): [string | null, (target: string | null) => void] {
  const [target, setTarget] = useState(new URLSearchParams(location.search).get('target'));
  useEffect(
    () =>
      bridge.subscribe((event) => {
        if (event.type === 'target') setTarget(event.target);
      }),
    [],
  );
  return [target, setTarget];
}
