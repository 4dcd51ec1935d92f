import { expect, test } from 'vitest';
import { encodeText } from '../../core/media/ebcdic';
import { suggestSerial } from './serial';

const named = (file: string) => ({ file, bytes: new Uint8Array(100) });

test('the volume label is preferred to the name of the file', () => {
  const awsHeader = [80, 0, 0, 0, 0xa0, 0];
  const bytes = Uint8Array.from([...awsHeader, ...encodeText('VOL1PAY1'.padEnd(80))]);
  expect(suggestSerial({ file: 'reel.aws', bytes }, [])).toBe('PAY1');
});

test('a name is cut down to a serial that the library lacks', () => {
  expect(suggestSerial(named('my old-tape.v2.het'), [])).toBe('MYOLDT');
  expect(suggestSerial(named('my old-tape.het'), ['MYOLDT', 'MYOLD2'])).toBe('MYOLD3');
  expect(suggestSerial(named('磁带.tap'), [])).toBe('TAPE01');
  expect(suggestSerial(named('.tap'), ['TAPE01'])).toBe('TAPE02');
});
