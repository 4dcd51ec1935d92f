import { expect, test, vi } from 'vitest';
import type { WindowEvent } from '../../core/protocol';
import { answerAhead, keepAhead, settleAhead } from './ahead';

const listeners = vi.hoisted(() => new Set<(event: WindowEvent) => void>());
vi.mock('./bridge', () => ({
  bridge: {
    subscribe(listener: (event: WindowEvent) => void) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  },
}));
const change = (): void => listeners.forEach((listener) => listener({ type: 'changed' }));

test('an answer saves one question, and no later one', async () => {
  await keepAhead('jobs', Promise.resolve(3));
  expect([answerAhead('jobs'), settleAhead('jobs')]).toEqual([3, true]);
  expect([answerAhead('jobs'), settleAhead('jobs')]).toEqual([undefined, false]);
});

test('after a change it is still shown, but is asked again', async () => {
  const onItsWay = keepAhead('early', Promise.resolve(1));
  change();
  await onItsWay;
  expect([answerAhead('early'), settleAhead('early')]).toEqual([1, false]);

  await keepAhead('late', Promise.resolve(2));
  change();
  expect([answerAhead('late'), settleAhead('late')]).toEqual([2, false]);
});

test('a question that fails is asked again', async () => {
  await expect(keepAhead('bad', Promise.reject(new Error('no')))).rejects.toThrow('no');
  expect(settleAhead('bad')).toBe(false);
});
