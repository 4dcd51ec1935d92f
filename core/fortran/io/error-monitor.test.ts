import { expect, test } from 'vitest';
import { Termination } from './api';
import { finish } from '../../sim/task';
import { format, Rig } from './testing/rig';

function report(rig: Rig, number: number, times: number): void {
  for (let done = 0; done < times; done++) rig.io.errors.report(number, 'TROUBLE');
}

test('five of an error are printed, the tenth ends the run, and the summary counts them', () => {
  const rig = new Rig();
  report(rig, 208, 300);
  report(rig, 209, 9);
  expect(() => report(rig, 209, 1)).toThrow(Termination);
  finish(rig.io.close());
  expect(rig.errors()).toEqual([208, 208, 208, 208, 208, 209, 209, 209, 209, 209, 900, 209]);
  expect(rig.printed.slice(-2).map((line) => line.trim().split(/ +/))).toEqual([
    ['208', '300'],
    ['209', '10'],
  ]);
});

test('a limit can be lifted and messages silenced, over a range', () => {
  const rig = new Rig();
  rig.io.errors.set(207, 209, { allowed: Infinity, printed: 0 });
  rig.io.errors.set(251, 251, { printed: 1, trace: false });
  report(rig, 209, 1000);
  report(rig, 251, 3);
  expect(rig.errors()).toEqual([251]);
  expect(rig.printed.join()).not.toContain('TRACEBACK');
});

test('the end of data without END= ends the run at once', () => {
  const rig = new Rig();
  expect(() => rig.statement({ direction: 'read', unit: 5, editing: format('()') })).toThrow(
    'IHC217I FIOCS - END OF DATA SET ON UNIT 5',
  );
  expect(rig.io.errors.fatal?.place?.line).toBe(7);
});

test('a statement inside another ends the run', () => {
  const rig = new Rig();
  finish(rig.io.begin({ direction: 'write', unit: 6, editing: format('(I5)') }));
  expect(() => rig.write(6, format('()'))).toThrow('IHC904I');
});
