import { QueryObserver } from '@tanstack/react-query';
import { afterEach, expect, test, vi } from 'vitest';
import type { Topic, WindowEvent } from '../../core/protocol';
import { answers } from './answers';
import { asQuery } from './hooks';

/** The main process's end of the bridge. A query waits until the test answers it. */
const host = vi.hoisted(() => ({
  listeners: [] as ((event: WindowEvent) => void)[],
  waiting: [] as ((answer: unknown) => void)[],
}));

vi.mock('./bridge', () => ({
  bridge: {
    subscribe: (listener: (event: WindowEvent) => void) => host.listeners.push(listener),
    query: async (name: string) =>
      name === 'queryTopics'
        ? { reels: ['reels'] }
        : new Promise((done) => host.waiting.push(done)),
  },
}));

const settled = () => new Promise((done) => setTimeout(done));

async function publish(...topics: Topic[]): Promise<void> {
  for (const listener of host.listeners) listener({ type: 'changed', topics });
  await settled();
}

async function answer(value: string): Promise<void> {
  expect(host.waiting).toHaveLength(1);
  host.waiting.pop()!([value]);
  await settled();
}

/** Stands for a component that shows the reels. Returns every answer that it is redrawn for. */
function show(version?: string): unknown[] {
  const drawn: unknown[] = [];
  const options = { ...asQuery('reels', {}, version), notifyOnChangeProps: ['data' as const] };
  new QueryObserver(answers, options).subscribe(({ data }) => data && drawn.push(...data));
  return drawn;
}

afterEach(() => answers.clear());

test('an answer is asked for again for its own topics alone, and redrawn only if it differs', async () => {
  const drawn = show();
  await answer('first');
  await publish('installation', 'log');
  expect(host.waiting).toEqual([]);
  for (const value of ['first', 'second']) {
    await publish('installation', 'reels');
    await answer(value);
  }
  expect(drawn).toEqual(['first', 'second']);
});

test('changes that come during a request, even the first, lead to exactly one more', async () => {
  const drawn = show();
  for (const value of ['first', 'second']) {
    for (let changes = 0; changes < 3; changes++) await publish('reels');
    await answer(value);
  }
  await answer('last');
  expect([drawn, host.waiting]).toEqual([['first', 'second', 'last'], []]);
});

test('two components share one request, and a version keeps the topics out', async () => {
  const both = [show('one'), show('one')];
  await answer('first');
  await publish('reels');
  expect([both, host.waiting]).toEqual([[['first'], ['first']], []]);
});

test('an answer that was fetched ahead is asked for again only if it changed before it was shown', async () => {
  void answers.prefetchQuery({ ...asQuery('reels', {}), gcTime: Infinity });
  await answer('ahead');
  await publish('reels');
  expect(host.waiting).toEqual([]);
  const drawn = show();
  await answer('changed');
  show();
  expect([drawn.at(-1), host.waiting]).toEqual(['changed', []]);
});
