import { expect, test } from 'vitest';
import { splitAtEmphasis } from './emphasis';

test.each(['2**3 and X**2', 'X ** 2 + Y ** 2', '(A+B)**2 or (A-B)**N', '**** ERROR ****', 'A**B'])(
  '%s is left as it is',
  (text) => expect(splitAtEmphasis(text)).toEqual([text]),
);

test.each([
  ['Press **Mount it**, then **$A A**.', ['Press ', 'Mount it', ', then ', '$A A', '.']],
  ['Type **X**2** for 2**3', ['Type ', 'X**2', ' for 2**3']],
  ['Both **MON**s', ['Both ', 'MON', 's']],
])('%s has its bold parts', (text, parts) => expect(splitAtEmphasis(text)).toEqual(parts));
