/** The window's cache of answers. An answer is asked for again when one of its topics is published. */

import { notifyManager, type Query, QueryCache, QueryClient } from '@tanstack/react-query';
import type { Topic } from '../../core/protocol';
import { bridge } from './bridge';

/** Every key starts with the name of a query or a request. An answer that is `pinned` follows no topic. */
export const answers = new QueryClient({
  queryCache: new QueryCache({ onError: (error) => reportError(error) }),
  defaultOptions: {
    queries: {
      // Only a topic outdates an answer. Time, focus and the network have nothing to do with it.
      staleTime: Infinity,
      networkMode: 'always',
      refetchOnWindowFocus: false,
      refetchOnReconnect: false,
      retry: false,
      // An answer that is no longer shown is dropped, so an old one can never come back.
      gcTime: 0,
    },
  },
});

// The library would otherwise wait for a timer before every redraw.
notifyManager.setScheduler(queueMicrotask);

export const REQUEST_TOPICS = {
  shift: ['shift', 'work'],
  shifts: ['shelf'],
  snapshots: ['snapshots'],
  stretch: ['stretch'],
  clock: [],
} satisfies Record<string, Topic[]>;

/** Until the installation has said what its queries follow, they follow everything. */
let followed: Record<string, readonly Topic[]> = REQUEST_TOPICS;
void bridge.query('queryTopics', {}).then((topics) => (followed = { ...topics, ...followed }));

/**
 * Asks again for the answers that `isOutdated` picks. One that is on its way may be older than the
 * change, so it is awaited first. However many changes come meanwhile, one more request follows.
 */
export function refresh(isOutdated: (query: Query) => boolean): void {
  for (const query of answers.getQueryCache().getAll().filter(isOutdated)) {
    const again = () =>
      answers.invalidateQueries({ predicate: (one) => one === query }, { cancelRefetch: false });
    if (query.state.fetchStatus === 'fetching') void query.fetch().then(again, again);
    else void again();
  }
}

bridge.subscribe((event) => {
  if (event.type === 'clock') answers.setQueryData(['clock'], event.clock);
  if (event.type !== 'changed') return;
  refresh(({ queryKey: [name], meta }) => {
    const topics = meta?.pinned ? [] : followed[String(name)];
    return topics?.some((topic) => event.topics.includes(topic)) ?? true;
  });
});
