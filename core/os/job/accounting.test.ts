import { expect, test } from 'vitest';
import { formatJulian, MINUTE, SECOND } from '../../protocol';
import { Shop } from '../utilities/testing/shop';
import { formatCpuTime } from './accounting';

test('each step that runs and then the job give their start, their stop and their CPU time', () => {
  const shop = new Shop();
  const day = formatJulian(shop.installation.parts.os.clock.nowUs);
  const { text } = shop.run(`//ONE EXEC PGM=IEFBR14
//D DD DSN=&&T,DISP=(NEW,PASS),UNIT=SYSDA,SPACE=(TRK,1)
//SKIPPED EXEC PGM=IEFBR14,COND=(0,EQ)
//TWO EXEC PGM=NOSUCH`);
  expect(text.match(/^IEF37.*/gm)).toEqual([
    `IEF373I STEP /ONE     / START ${day}.0000`,
    `IEF374I STEP /ONE     / STOP  ${day}.0000 CPU    0MIN 00.00SEC`,
    `IEF373I STEP /TWO     / START ${day}.0000`,
    `IEF374I STEP /TWO     / STOP  ${day}.0000 CPU    0MIN 00.00SEC`,
    `IEF375I  JOB /TEST    / START ${day}.0000`,
    `IEF376I  JOB /TEST    / STOP  ${day}.0000 CPU    0MIN 00.00SEC`,
  ]);
  expect(text.lastIndexOf('IEF285I')).toBeLessThan(text.indexOf('IEF375I'));
});

test('a job’s time is the sum of its steps’', () => {
  const loop = `//A EXEC FORTGCLG,TIME.GO=(,1)
//FORT.SYSIN DD *
   10 X = SQRT(X + 1.0)
      GO TO 10
      END`;
  const { text } = new Shop().run(loop);
  const hundredths = (id: string) =>
    [...text.matchAll(new RegExp(`^${id}.* (\\d\\d)\\.(\\d\\d)SEC`, 'gm'))].map((match) =>
      Number(match[1]! + match[2]!),
    );
  const [job] = hundredths('IEF376I');
  expect(job).toBeGreaterThanOrEqual(100);
  expect(Math.abs(hundredths('IEF374I').reduce((a, b) => a + b) - job!)).toBeLessThanOrEqual(2);
});

test('a job with a JCL error has no account', () => {
  expect(new Shop().run('//S EXEC NOSUCH').text).not.toContain('IEF37');
});

test('seconds that round up to a minute carry', () => {
  expect(formatCpuTime(2 * MINUTE - SECOND / 1000)).toBe('CPU    2MIN 00.00SEC');
});
