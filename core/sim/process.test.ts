import { expect, test } from 'vitest';
import { Clock } from './clock';
import { hurry, Process } from './process';
import { Signal, sleep, type Task, until } from './task';

function start(body: (say: (what: string) => void) => Task) {
  const clock = new Clock(0);
  const said: string[] = [];
  const process = new Process(
    clock,
    body((what) => said.push(`${what} at ${clock.nowUs}`)),
  );
  return { clock, said, process };
}

function* sleeper(say: (what: string) => void): Task {
  try {
    yield* sleep(100);
    say('woke');
  } catch (error) {
    say((error as Error).message);
  } finally {
    say('tidied');
  }
}

test('a wait ends at its signal or its time, whichever is first, and only once', () => {
  const signal = new Signal();
  const { clock, said } = start(function* (say) {
    yield { signal, delayUs: 50 };
    say('signalled');
    yield { signal, delayUs: 50 };
    say('timed out');
    yield* sleep(100);
    say('slept');
  });
  for (const atUs of [20, 90]) clock.after(atUs, () => signal.raise());
  clock.advance({});
  expect(said).toEqual(['signalled at 20', 'timed out at 70', 'slept at 170']);
});

test('`until` outlasts a signal that changes nothing, and leaves the clock idle meanwhile', () => {
  const signal = new Signal();
  let reel = '';
  const { clock, said } = start(function* (say) {
    say(yield* until(signal, () => reel));
  });
  clock.after(5, () => signal.raise());
  expect([clock.advance({}), said]).toEqual(['idle', []]);
  reel = 'T00001';
  signal.raise();
  clock.advance({});
  expect(said).toEqual(['T00001 at 5']);
});

test.each([
  ['in a wait', 30, ['cancel at 30', 'tidied at 30']],
  ['before it has begun', null, ['cancel at 0', 'tidied at 0']],
  ['after its end', 200, ['woke at 100', 'tidied at 100']],
])('an interrupt %s', (_, untilUs, expected) => {
  const { clock, said, process } = start(sleeper);
  if (untilUs !== null) clock.advance({ untilUs });
  process.interrupt(new Error('cancel'));
  clock.advance({});
  expect(said).toEqual(expected);
});

test('a kill runs nothing more, not even a finally block', () => {
  const { clock, said, process } = start(sleeper);
  clock.advance({ untilUs: 30 });
  process.kill();
  process.interrupt(new Error('cancel'));
  expect([clock.idle, clock.advance({ untilUs: 500 }), said]).toEqual([true, 'reached', []]);
});

test('`hurry` skips sleeps, and gives up at a signal', () => {
  const said: string[] = [];
  function* task(): Task {
    yield* sleep(100);
    said.push('slept');
    yield { signal: new Signal() };
    said.push('signalled');
  }
  hurry(task());
  expect(said).toEqual(['slept']);
});
