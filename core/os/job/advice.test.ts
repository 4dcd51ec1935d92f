/** Each test makes a mistake, reads the advice, and follows it to a job that runs. */

import { expect, test } from 'vitest';
import { copy, fresh, Shop } from '../utilities/testing/shop';

/** The listing, with the plain words that were broken over several lines joined again. */
const flowed = ({ text }: { text: string }): string => text.replace(/\n {8}/g, ' ');

test('a name that is neither procedure nor program is offered what there is', () => {
  const shop = new Shop();
  const asProcedure = flowed(shop.run('//S EXEC NOSUCH'));
  expect(asProcedure).toMatch(/no procedure NOSUCH .* SYS1\.PROCLIB has .*FORTGCLG/);
  expect(asProcedure).not.toContain('PGM=');
  expect(shop.check('//S EXEC NOSUCH')[0]!.message).toMatch(/SYS1\.PROCLIB has .*FORTGCLG/);
  const asProgram = flowed(shop.run('//S EXEC PGM=NOSUCH'));
  expect(asProgram).toMatch(/The system has .*IEFBR14/);
  expect(asProgram).not.toContain('EXEC NOSUCH');
});

test('a program that is called as a procedure, and the reverse', () => {
  const shop = new Shop();
  expect(flowed(shop.run('//S EXEC IEFBR14'))).toContain('write PGM=IEFBR14');
  shop.succeed(
    copy('ADD', ['//GO EXEC PGM=IEFBR14'], 'DSN=SYS1.PROCLIB(MINE),DISP=SHR').replace(
      'SYSUT1 DD *',
      'SYSUT1 DD DATA',
    ) + '\n/*',
  );
  expect(flowed(shop.run('//S EXEC PGM=MINE'))).toContain('write EXEC MINE');
  shop.succeed('//S EXEC MINE');
});

test('FORTGCLG is not advised once it has been scratched', () => {
  const shop = new Shop();
  expect(flowed(shop.run('//S EXEC WATFIV'))).toContain('EXEC FORTGCLG compiles');
  const { volume } = shop.installation.parts.os.catalogue.find('SYS1.PROCLIB')!;
  shop.succeed(`//S EXEC PGM=IEHPROGM
//SYSIN DD *
 SCRATCH DSNAME=SYS1.PROCLIB,VOL=3330=${volume},MEMBER=FORTGCLG`);
  expect(flowed(shop.run('//S EXEC WATFIV'))).not.toContain('FORTGCLG');
});

test.each([
  ['', 'add UNIT=3330,VOL=SER=NWS201', ',UNIT=3330,VOL=SER=NWS201'],
  [',UNIT=SYSDA', 'NWS201: add VOL=SER=NWS201', ',UNIT=SYSDA,VOL=SER=NWS201'],
  [',UNIT=TAPE', 'change UNIT to 3330, and add VOL=SER=NWS201', ',UNIT=3330,VOL=SER=NWS201'],
])('a data set that is not catalogued, sought with "%s"', (given, advice, mended) => {
  const shop = new Shop();
  shop.succeed(copy('MAKE', ['A'], fresh('MY.DATA').replace('CATLG', 'KEEP')));
  const read = (more: string) => copy('READ', `DSN=MY.DATA,DISP=SHR${more}`, 'SYSOUT=A');
  expect(flowed(shop.run(read(given)))).toContain(advice);
  shop.succeed(read(mended));
});

test.each(['KEEP', 'CATLG'])('a new data set whose name has been used with %s', (disposition) => {
  const shop = new Shop();
  const make = copy('MAKE', ['A'], `DSN=MY.DATA,DISP=(NEW,${disposition}),UNIT=SYSDA`);
  shop.succeed(make);
  const advice = /or use (DISP=\S+)\./.exec(flowed(shop.run(make)))![1]!;
  shop.succeed(copy('AGAIN', ['B'], `DSN=MY.DATA,${advice},UNIT=SYSDA`));
  expect(shop.lines('MY.DATA')).toEqual(['B']);
});

test('an operation in column 3 is told to take a name, unless it can do without', () => {
  const shop = new Shop();
  const adviceOn = (steps: string) => shop.check(steps)[0]!.message;
  expect(adviceOn('//EXEC PGM=IEFBR14')).toContain('Put a blank before it');
  expect(adviceOn('// EXEC PGM=IEFBR14\n//DD DUMMY')).toContain('Put a name and a blank before it');
  shop.succeed('// EXEC PGM=IEFBR14\n//D DD DUMMY');
});
