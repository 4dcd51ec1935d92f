import { describe, expect, test } from 'vitest';
import { copy, fresh, PARTITIONED, Shop } from './testing/shop';

function utility(program: string, ...cards: string[]): string {
  return ['', `//U EXEC PGM=${program}`, '//SYSPRINT DD SYSOUT=A', '//SYSIN DD *', ...cards].join(
    '\n',
  );
}

function stockedShop(): Shop {
  const shop = new Shop();
  shop.succeed(
    copy('A', ['FLAT'], fresh('MY.FLAT', 'SPACE=(CYL,(1,2)),DCB=BLKSIZE=800')) +
      copy('B', ['ONE'], fresh('MY.LIB(M1)', PARTITIONED)) +
      copy('C', ['TWO', 'TOO'], 'DSN=MY.LIB(MA),DISP=OLD'),
  );
  return shop;
}

describe('IEHLIST', () => {
  const list = (...cards: string[]) =>
    stockedShop()
      .succeed(utility('IEHLIST', ...cards))
      .printed('U.SYSPRINT')
      .join('\n');

  test('LISTVTOC shows each data set and the free space', () => {
    const text = list(' LISTVTOC FORMAT,VOL=3330=NWS201');
    expect(text).toMatch(/^MY\.FLAT +\d{5} +PS +FB +80 +800 +19 +1 +1 +38$/m);
    expect(text).toMatch(/^MY\.LIB +\d{5} +PO /m);
    // Of 403 cylinders, one and five tracks are taken.
    expect(text).toContain('THERE ARE 401 EMPTY CYLINDERS PLUS 14 EMPTY TRACKS');
  });

  test('LISTPDS shows members in EBCDIC order, letters before digits', () => {
    expect(list(' listpds dsname=(my.lib),', '   vol=2314=nws201')).toMatch(/^MA +2\nM1 +1$/m);
  });

  test('LISTCTLG shows what is below a node', () => {
    const text = list(' LISTCTLG NODE=MY');
    expect(text.match(/^\S+\.\S+ +\w+/gm)?.map((line) => line.split(/ +/))).toEqual([
      ['MY.FLAT', 'NWS201'],
      ['MY.LIB', 'NWS201'],
    ]);
  });

  test.each([
    [' LISTVTOC VOL=3330=NOSUCH', 'IEH106I'],
    [' LISTVTOC VOL=NWS201', 'IEH103I'],
    [' LISTPDS DSNAME=MY.FLAT', 'IEH104I'],
    [' LISTPDS DSNAME=MY.LIB,VOL=3330=NWS202', 'IEH102I'],
    [' LISTCAT', 'IEH103I'],
  ])('%s gives 8, and the next request is served', (card, number) => {
    const run = stockedShop().run(utility('IEHLIST', card, ' LISTCTLG'));
    expect(run.conditionCode).toBe(8);
    expect(run.text).toMatch(new RegExp(`${number}[^]*SYS1.PROCLIB`));
  });
});

describe('IEHPROGM', () => {
  const VOL = 'VOL=3330=NWS201';
  const names = (shop: Shop) => shop.dataSets().map(({ name, catalogued }) => [name, catalogued]);

  test('RENAME leaves the catalogue to CATLG and UNCATLG', () => {
    const shop = stockedShop();
    shop.succeed(utility('IEHPROGM', ` RENAME DSNAME=MY.FLAT,${VOL},NEWNAME=MY.NEW`));
    expect(names(shop)).toEqual([
      ['MY.LIB', true],
      ['MY.NEW', false],
    ]);
    expect(shop.run(copy('S', 'DSN=MY.FLAT,DISP=SHR', 'DUMMY')).abend).toBe('S213');
    const run = shop.succeed(
      utility(
        'IEHPROGM',
        ' uncatlg dsname=my.flat',
        ' BLDX INDEX=MY',
        ` CATLG DSNAME=MY.NEW,${VOL}`,
      ) + copy('S', 'DSN=MY.NEW,DISP=SHR', 'SYSOUT=A'),
    );
    expect(run.printed('S.SYSUT2')).toEqual(['FLAT']);
    expect(shop.run(copy('S', 'DSN=MY.FLAT,DISP=SHR', 'DUMMY')).jclError).toBe(true);
  });

  test('members are scratched and renamed', () => {
    const shop = stockedShop();
    shop.succeed(
      utility(
        'IEHPROGM',
        ` SCRATCH DSNAME=MY.LIB,${VOL},MEMBER=M1`,
        ` RENAME DSNAME=MY.LIB,${VOL},MEMBER=MA,NEWNAME=M1`,
      ),
    );
    expect(shop.dataSet('MY.LIB')!.members).toEqual(['M1']);
    expect(shop.lines('MY.LIB', 'M1')).toEqual(['TWO', 'TOO']);
  });

  test('SCRATCH takes one data set, or a whole pack, and with SYS spares named ones', () => {
    const shop = stockedShop();
    shop.succeed(
      utility('IEHPROGM', ` SCRATCH DSNAME=MY.FLAT,${VOL},PURGE`, ` SCRATCH VTOC,${VOL},SYS`),
    );
    expect(names(shop)).toEqual([['MY.LIB', true]]);
    shop.succeed(utility('IEHPROGM', ` SCRATCH VTOC,${VOL}`));
    expect(names(shop)).toEqual([]);
  });

  test('CATLG records a reel and a file number', () => {
    const reel = 'DISP=(,KEEP),UNIT=TAPE,VOL=SER=T00001';
    const run = new Shop().succeed(
      copy('A', ['FIRST'], `DSN=T.A,${reel}`) +
        copy('B', ['SECOND'], `DSN=T.B,${reel},LABEL=2`) +
        utility('IEHPROGM', ' CATLG DSNAME=T.B,VOL=2400=(T00001,2)') +
        copy('C', 'DSN=T.B,DISP=OLD', 'SYSOUT=A'),
    );
    expect(run.printed('C.SYSUT2')).toEqual(['SECOND']);
  });

  test.each([
    [` SCRATCH DSNAME=NONE,${VOL}`, 'NOT FOUND'],
    [` SCRATCH DSNAME=MY.LIB,${VOL},MEMBER=NONE`, 'NOT FOUND'],
    [` SCRATCH DSNAME=MY.LIB,${VOL},MEMBER=`, 'needs MEMBER='],
    [` SCRATCH DSNAME=MY.LIB,${VOL}, MEMBER=M1`, 'breaks off'],
    [` SCRATCH VTOC,DSNAME=MY.LIB,${VOL}`, 'VTOC'],
    [' SCRATCH DSNAME=MY.LIB', 'needs VOL='],
    [' SCRATCH DSNAME=SYS1.PROCLIB,VOL=3330=SYSRES,PURGE', 'belongs to the system'],
    [` RENAME DSNAME=MY.FLAT,${VOL},NEWNAME=MY.LIB`, 'ALREADY PRESENT'],
    [` RENAME DSNAME=MY.LIB,${VOL},MEMBER=M1,NEWNAME=MA`, 'ALREADY PRESENT'],
    [` RENAME DSNAME=MY.FLAT,${VOL},NEWNAME=9`, 'IEH217I'],
    [' CATLG DSNAME=MY.LIB,VOL=3330=NWS202', 'IS A CATALOGED DATA SET'],
    [' UNCATLG DSNAME=NONE', 'IS NOT A CATALOGED DATA SET'],
  ])('%s gives 8 and changes nothing', (card, message) => {
    const shop = stockedShop();
    const before = shop.dataSets();
    const run = shop.run(utility('IEHPROGM', card));
    expect(run).toMatchObject({ conditionCode: 8, text: expect.stringContaining(message) });
    expect(shop.dataSets()).toEqual(before);
  });

  test('a data set is spared while the job that made it runs', () => {
    const shop = new Shop();
    shop.do({ type: 'auto', on: false });
    shop.run(copy('A', ['X'], fresh('BUSY')) + copy('B', ['X'], 'UNIT=TAPE,VOL=SER=T00001'));
    const [run] = shop.submit(`//OTHER JOB${utility('IEHPROGM', ` SCRATCH DSNAME=BUSY,${VOL}`)}`);
    expect(run!.text).toContain('DATA SET WAS OPEN');
    expect(shop.dataSet('BUSY')).toBeDefined();
  });
});

test.each(['IEHLIST', 'IEHPROGM'])('%s with no SYSIN gives 16', (program) => {
  expect(new Shop().run(`//U EXEC PGM=${program}`).conditionCode).toBe(16);
});
