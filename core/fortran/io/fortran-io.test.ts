import { expect, test } from 'vitest';
import { format, integers, Rig } from './testing/rig';

/** Unit 1 is a device that prints 7 on unit 6 in the middle of a WRITE, and then fails. */
function failingDevice(detach: boolean) {
  const rig = new Rig();
  const fail = (): never => {
    if (detach) rig.io.attach(1, null);
    rig.write(6, format('(I2)'), integers(7));
    throw new Error('the line is down');
  };
  rig.io.attach(1, { recordBytes: 72, read: fail, write: fail });
  return { rig, write: () => rig.write(1, format('(I2)'), integers(1)) };
}

test('I/O within a statement is IHC904I', () => {
  expect(failingDevice(false).write).toThrow('IHC904I');
});

test('a device that is taken away takes its statement with it', () => {
  const { rig, write } = failingDevice(true);
  expect(write).toThrow('the line is down');
  expect(rig.printed).toEqual([' 7']);
});
