import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Clock } from './clock';

test('events happen in order of time, then of making, and cancelled ones never', () => {
  const plans = fc.array(fc.record({ delayUs: fc.nat(20), cancelled: fc.boolean() }), {
    size: 'large',
  });
  const property = fc.property(plans, (events) => {
    const clock = new Clock(100);
    const happened: number[][] = [];
    events
      .map(({ delayUs }, index) => clock.after(delayUs, () => happened.push([clock.nowUs, index])))
      .forEach((cancel, index) => events[index]!.cancelled && cancel());
    expect(clock.advance({})).toBe('idle');
    expect(happened).toEqual(
      events
        .flatMap(({ delayUs, cancelled }, index) => (cancelled ? [] : [[100 + delayUs, index]]))
        .sort((a, b) => a[0]! - b[0]!),
    );
  });
  fc.assert(property, { seed: 195 });
});

test('a limit includes its own instant, and the clock never goes back', () => {
  const clock = new Clock(0);
  const happened: number[] = [];
  for (const delayUs of [-5, 10, 11]) clock.after(delayUs, () => happened.push(clock.nowUs));
  expect(clock.advance({ untilUs: 10 })).toBe('reached');
  clock.advance({ untilUs: 3 });
  expect([happened, clock.nowUs, clock.nextEventUs]).toEqual([[0, 10], 10, 11]);
});

test('a stop leaves the clock at the last event, with the rest to come', () => {
  const clock = new Clock(0);
  for (const delayUs of [5, 9]) clock.after(delayUs, () => {});
  expect(clock.advance({ untilUs: 100, stop: () => true })).toBe('stopped');
  expect([clock.nowUs, clock.ticks, clock.nextEventUs]).toEqual([5, 1, 9]);
});

test('a background event happens in passing, but is not waited for', () => {
  const clock = new Clock(0);
  const happened: string[] = [];
  clock.after(1, () => happened.push('early'), true);
  clock.after(2, () => happened.push('work'));
  clock.after(3, () => happened.push('late'), true);
  expect([clock.advance({}), happened, clock.idle]).toEqual(['idle', ['early', 'work'], true]);
});

test('cancelling twice, or too late, does not hide other work', () => {
  const clock = new Clock(0);
  const [past, twice] = [clock.after(1, () => {}), clock.after(5, () => {})];
  clock.after(9, () => {});
  clock.advance({ untilUs: 1 });
  for (const cancel of [past, twice, twice]) cancel();
  expect([clock.idle, clock.advance({}), clock.nowUs]).toEqual([false, 'idle', 9]);
});
