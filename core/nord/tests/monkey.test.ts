import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEEDED } from '../../media/testing/tapes';
import { typed } from '../../protocol';
import { NordCentre } from '../testing/nord-centre';

const WORDS = [
  ...['IBM-CHAR', 'IBM-DATA', 'MAKE-DATA', 'LIST-VBS', 'QED', 'TYPE', 'COPY', 'RENAME', 'CREATE'],
  ...['M-T-1', 'M-T-1', 'L-P', 'TERM', 'SAMPLE', 'K', '"A"', 'A', '"B:DATA"', 'B', '-', '"', '()'],
  ...['F', 'VBS', '0', '9', '80', '2048', 'YES', '', 'W', 'EX', '$D', '1,$L', 'S/1/é/', '.', '@'],
];
const OPENINGS = [
  'IBM-CHAR SAMPLE M-T-1 0',
  'IBM-DATA K M-T-1 VBS F',
  'IBM-DATA M-T-1',
  'IBM-CHAR M-T-1',
];
const HANDS = [
  ...['nord break', 'nord offline', 'nord online', 'mount R1 on M-T-1 ring', 'unload M-T-1'],
  ...['mount S00001 on M-T-1 ring', 'mount R1 on 180', 'wait 1s', 'wait idle', 'wait idle'],
  ...['M-T-1', 'L-P', 'NORD'].flatMap((device) => [`fail ${device}`, `repair ${device}`]),
];

test('whatever is typed or done, BREAK gives back the prompt and the unit, and files can be read', () => {
  const centre = new NordCentre();
  const line = fc.oneof(
    fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 3 }).map((all) => all.join(' ')),
    fc.constantFrom(...WORDS, ...OPENINGS),
    fc.constantFrom(...OPENINGS),
  );
  const act = fc.oneof(
    { weight: 3, arbitrary: fc.record({ line }) },
    fc.record({ hands: fc.constantFrom(...HANDS) }),
  );
  fc.assert(
    fc.property(fc.array(act, { maxLength: 40, size: 'max' }), (acts) => {
      centre.play('mount R1 on M-T-1 ring\nNORD> MAKE-DATA SAMPLE "K" F 64\nnord break');
      for (const one of acts) {
        if ('line' in one) centre.installation.execute(typed('NORD', one.line));
        else {
          try {
            centre.play(one.hands);
          } catch (error) {
            expect(String(error)).toMatch(/is using reel|No reel is on/);
          }
        }
      }
      centre.play('nord break\nrepair NORD\nrepair L-P\nrepair M-T-1\nwait idle');
      expect(centre.view).toMatchObject({ question: { prompt: '@' }, drive: { user: null } });
      for (const name of centre.fileNames) centre.play(`show nord ${name}`);
    }),
    { ...SEEDED, numRuns: 60 },
  );
});
