import { expect, test } from 'vitest';
import { suggestSerial } from './serial';

const named = (file: string) => ({ file });

test('the volume label is preferred to the name of the file', () => {
  expect(suggestSerial({ file: 'reel.het', label: 'PAY1' }, [])).toBe('PAY1');
});

test('a name is cut down to a serial that the library lacks', () => {
  expect(suggestSerial(named('my old-tape.v2.het'), [])).toBe('MYOLDT');
  expect(suggestSerial(named('my old-tape.het'), ['MYOLDT', 'MYOLD2'])).toBe('MYOLD3');
  expect(suggestSerial(named('pay.aws.gz'), [])).toBe('PAY');
  expect(suggestSerial(named('磁带.tap'), [])).toBe('TAPE01');
  expect(suggestSerial(named('.tap'), ['TAPE01'])).toBe('TAPE02');
});
