import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Editing } from './api';
import { finish } from '../../sim/task';
import { format, integers, Rig, type Item } from './testing/rig';

const BINARY: Editing = { kind: 'unformatted' };

function nextValue(rig: Rig): number | 'end' {
  const item = integers(-1);
  return rig.read(8, BINARY, item) === 'end' ? 'end' : Buffer.from(item.bytes).readInt32BE();
}

describe('a sequential unit', () => {
  test('behaves as a tape under any run of statements', () => {
    const verbs = ['read', 'read', 'write', 'write', 'backspace', 'rewind', 'endfile'] as const;
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...verbs), { maxLength: 60, size: 'max' }), (run) => {
        const rig = new Rig();
        const files: number[][] = [];
        let [file, at, pastEnd] = [0, 0, false];
        for (const [value, verb] of run.entries()) {
          if (verb === 'rewind' || verb === 'backspace') {
            finish(rig.io[verb](8));
            if (verb === 'rewind') [file, at] = [0, 0];
            else if (!pastEnd) at = Math.max(at - 1, 0);
            pastEnd = false;
            continue;
          }
          if (pastEnd) [file, at] = [file + 1, 0];
          const records = (files[file] ??= []);
          pastEnd = verb === 'endfile' || (verb === 'read' && at === records.length);
          if (verb === 'read') expect(nextValue(rig)).toBe(pastEnd ? 'end' : records[at++]);
          else records.length = at;
          if (verb === 'endfile') finish(rig.io.endfile(8));
          if (verb !== 'write') continue;
          rig.write(8, BINARY, integers(value));
          at = records.push(value);
        }
      }),
      { seed: 2400, numRuns: 300 },
    );
  });

  test('can be read backward from further than it remembers', () => {
    const rig = new Rig();
    const values = Array.from({ length: 3000 }, (_, index) => index);
    for (const value of values) rig.write(8, BINARY, integers(value));
    const backward = values.map(() => {
      finish(rig.io.backspace(8));
      const value = nextValue(rig);
      finish(rig.io.backspace(8));
      return value;
    });
    expect(backward).toEqual(values.toReversed());
  });

  test('gives what a short record has, and IHC213I', () => {
    const rig = new Rig();
    rig.write(8, BINARY, integers(1), integers(2));
    finish(rig.io.rewind(8));
    const item = integers(0, 0, 9);
    expect(rig.read(8, BINARY, item)).toBe('skip');
    expect([item, rig.errors()]).toEqual([integers(1, 2, 9), [213]]);
  });

  test('out of range is IHC220I', () => {
    const rig = new Rig();
    expect([rig.write(0, BINARY), rig.write(100, BINARY)]).toEqual(['skip', 'skip']);
    expect(rig.errors()).toEqual([220, 220]);
  });
});

describe('a direct-access unit', () => {
  function defined(form: 'U' | 'E', size: number) {
    const rig = new Rig();
    rig.io.defineFile({ unit: 9, records: 5, size, form, associated: { address: 2, type: 'I2' } });
    const at = (direction: 'read' | 'write', record: number, editing: Editing, item: Item) =>
      rig.statement({ direction, unit: 9, record, editing }, item);
    return { rig, at, associated: () => rig.storage[3] };
  }

  test('runs a long list on into the next record, and says which comes next', () => {
    const { rig, at, associated } = defined('U', 2);
    at('write', 2, BINARY, integers(1, 2, 3));
    expect(associated()).toBe(4);
    const item = integers(9, 9);
    at('read', 3, BINARY, item);
    expect(item).toEqual(integers(3, 0));
    finish(rig.io.find(9, 2));
    expect(associated()).toBe(2);
  });

  test('takes a record for each slash', () => {
    const { at, associated } = defined('E', 10);
    at('write', 4, format('(I3/I3)'), integers(11, 22));
    const item = integers(0, 9);
    at('read', 5, format('(I3,I7)'), item);
    expect([item, associated()]).toEqual([integers(22, 0), 6]);
  });

  test('refuses a wrong record number, and the wrong kind of statement', () => {
    const { rig, at } = defined('U', 1);
    at('read', 0, BINARY, integers(0));
    at('write', 5, BINARY, integers(1, 2));
    rig.write(9, BINARY);
    rig.statement({ direction: 'read', unit: 8, record: 1, editing: BINARY });
    expect(rig.errors()).toEqual([232, 232, 231, 231]);
  });
});
