import { describe, expect, test } from 'vitest';
import { formatCommand } from '../installation';
import type { Command } from '../protocol';
import { parseLine } from './parse';

describe('a script line', () => {
  test.each<Command>([
    { type: 'type', console: 'SY1', text: "R 1,'a > b # c'" },
    { type: 'switch', to: { line: 'SYS4', system: 'SY3' } },
    { type: 'switch', to: null },
    { type: 'fail', device: 'ctc' },
    { type: 'fail', device: 'NWS201', mode: 'full' },
    { type: 'repair', device: 'SY2' },
    { type: 'mount', volser: 'B00101', unit: 'M-T-1', ring: true },
    { type: 'mount', volser: 'B00101', unit: '180', ring: false },
    { type: 'unload', unit: '180' },
    { type: 'scratch', volser: 'B00101' },
    { type: 'auto', on: false },
    { type: 'codepage', codePage: '1047' },
    { type: 'demo' },
  ])('that a click shows is the same command when typed: %j', (command) => {
    expect(parseLine(formatCommand(command))).toEqual({ do: 'command', command });
  });

  test.each([
    ['  SWITCH\tsy1 to sys2 ', 'switch SYS2 SY1'],
    ['sy1>S MON2', 'SY1> S MON2'],
    ['save FAX to "my map.png"', 'save fax to my map.png'],
    ['wait for “IS PURGED”', 'wait for IS PURGED'],
    ['wait for «\xa0IS PURGED\xa0»', 'wait for IS PURGED'],
    ['save fax to „my map.png“', 'save fax to my map.png'],
    ['SY1>\xa0R 1,‘U’', "SY1> R 1,'U'"],
    ['\u200bfail drum2 dead–channel', 'fail drum2 dead-channel'],
    ['wait 1h\u202f30\xa0min', 'wait 5400s'],
    ['keys GT40 “RUN\\r”', 'keys GT40 "RUN\\r"'],
    ['Wait 1h 30 min', 'wait 5400s'],
    ['wait for "IS PURGED"', 'wait for IS PURGED'],
  ])('%j means %j', (loose, plain) => {
    expect(parseLine(loose)).toEqual(parseLine(plain));
  });

  test('gives a wait in microseconds', () => {
    expect(parseLine('wait 2.5s')).toEqual({ do: 'wait', durationUs: 2_500_000 });
  });

  test('takes the last "as" of an import as the keyword', () => {
    expect(parseLine('import saved as aws.aws as T1')).toMatchObject({ path: 'saved as aws.aws' });
    expect(parseLine('submit "my deck.jcl"')).toMatchObject({ path: 'my deck.jcl' });
  });

  test("keeps a file's name as it is written", () => {
    expect(parseLine('submit “Ann’s deck – new.jcl”')).toMatchObject({
      path: 'Ann’s deck – new.jcl',
    });
  });

  test.each(['', ' \t', '# submit x', '  # SY1> D A'])('%j is nothing', (line) => {
    expect(parseLine(line)).toBeNull();
  });

  test.each([
    ['S MON2', /start with NAME>/],
    ['constructor', /is not a script line/],
    ['switch SYS1 SY1', /write switch SYS2\|SYS4/],
    ['wait 150', /write wait 150s/],
    ['wait 99999d', /write wait 150s/],
    ['mount B00101 180', /write mount VOLSER on UNIT/],
    [`SY1> ${'A'.repeat(257)}`, /at most 256 characters/],
  ])('%j is refused with the way to write it', (line, message) => {
    expect(() => parseLine(line)).toThrow(message);
  });
});
