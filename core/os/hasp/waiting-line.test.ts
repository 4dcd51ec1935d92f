import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Selection, type WaitingJob, WaitingLine } from './waiting-line';

const NAMES = ['A', 'B', 'C'];
const NUMBERS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

const step = fc.record({
  job: fc.record({
    number: fc.constantFrom(...NUMBERS),
    name: fc.constantFrom(...NAMES),
    jobClass: fc.constantFrom('A', 'D'),
    affinity: fc.constantFrom('', 'SY2'),
    priority: fc.nat(2),
    readyAtUs: fc.nat(40),
    progress: fc.constantFrom(null, null, '{}'),
  }),
  leaves: fc.constantFrom(true, false, false),
  running: fc.subarray(NAMES, { maxLength: 2 }),
  unserved: fc.subarray(['A', 'ASY2', 'D', 'DSY2'], { maxLength: 2 }),
  kept: fc.subarray(NUMBERS),
});

test('the next job is the one that a search of the whole queue finds', () => {
  const property = fc.property(fc.array(step, { minLength: 40, maxLength: 60 }), (steps) => {
    const line = new WaitingLine();
    const queue = new Map<number, WaitingJob>();
    steps.forEach(({ job, leaves, running, unserved, kept }, nowUs) => {
      line.remove(job.number);
      queue.delete(job.number);
      if (!leaves) {
        line.add(job);
        queue.set(job.number, job);
      }
      const selection: Selection = {
        hasInitiator: ({ jobClass, affinity }) => !unserved.includes(jobClass + affinity),
        isRunning: (name) => running.includes(name),
        mayReturn: ({ number }) => !kept.includes(number),
      };
      const expected = [...queue.values()]
        .sort((a, b) => a.number - b.number)
        .sort((a, b) => b.priority - a.priority)
        .filter((one) => one.readyAtUs <= nowUs && selection.hasInitiator(one))
        .filter((one) => !selection.isRunning(one.name))
        .find((one) => one.progress === null || selection.mayReturn(one));
      expect(line.next(nowUs, selection)).toBe(expected);
      expect(line.size).toBe(queue.size);
    });
  });
  fc.assert(property, { seed: 14, numRuns: 100 });
});
