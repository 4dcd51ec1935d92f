import { describe, expect, test } from 'vitest';
import { convert, dataOf, dds, steps } from './testing/decks';

const LIBRARY = {
  BUILD: `
//BUILD  PROC LIB=SYS1,OUT=A,OPT=
//COMP   EXEC PGM=COMPILE,PARM='LIST,&OPT'
//PRINT  DD SYSOUT=&OUT
//OBJ    DD DSN=&&OBJ,DISP=(MOD,PASS),UNIT=SYSDA,
//          DCB=(RECFM=FB,LRECL=80,BLKSIZE=400)
//LINK   EXEC PGM=LINK,PARM=MAP,COND=(4,LT,COMP)
//LIB    DD DSN=&LIB..ONE,DISP=SHR
//       DD DSN=&LIB.X.TWO,DISP=SHR
//IN     DD DSN=*.COMP.OBJ,DISP=(OLD,DELETE)
//MOD    DD DSN=&&GO(MAIN),DISP=(,PASS)
//GO     EXEC PGM=*.LINK.MOD
//FIVE   DD DDNAME=SYSIN
//SEVEN  DD DUMMY`,
};

describe('symbolic parameters', () => {
  test('defaults, values from the call, and the period that ends a name', () => {
    const [comp, link] = steps("\n//S EXEC BUILD,LIB=MY,OPT='A B'", LIBRARY);
    expect(comp).toMatchObject({ name: 'S.COMP', line: 2, parm: 'LIST,A B' });
    expect(dds(comp).PRINT).toMatchObject([{ outputClass: 'A' }]);
    expect(dds(link).LIB).toMatchObject([{ name: 'MY.ONE' }, { name: 'MYX.TWO' }]);
  });

  test('blanks, apostrophes, nullification and a symbol named UNIT', () => {
    const [step] = steps(`
//P PROC K=,V=B00101,UNIT=TAPE7,D=,SP='SPACE=(TRK,1),',Q=
//GO EXEC PGM=A,PARM='&K/&V/&UNIT/&Q'
//D DD &SP.DSN=&D,UNIT=&UNIT,VOL=SER=&V,DISP=SHR
// PEND
//S EXEC P,K='KCRT    ',V='      ',UNIT=,D='A.B',SP=,Q='IT''S'`);
    expect(step!.parm).toBe("KCRT    /      //IT'S");
    expect(dds(step).D).toMatchObject([
      { name: 'A.B', unit: null, volume: null, space: null, status: 'SHR' },
    ]);
  });

  test('a symbol that the procedure does not use is a note', () => {
    expect(convert('//J JOB\n//S EXEC BUILD,LIBB=X', LIBRARY).messages).toMatchObject([
      { severity: 'note', line: 2, column: 16, plain: 'Procedure BUILD makes no use of LIBB.' },
    ]);
  });

  test('SET holds from where it stands, and a procedure has its own values', () => {
    const found = steps(
      `
// SET LIB=MINE,N=1
//A EXEC PGM=P&N
// SET N=2
//B EXEC BUILD,OPT=&N`,
      LIBRARY,
    );
    expect([found[0]!.program, found[1]!.parm]).toEqual(['P1', 'LIST,2']);
    expect(dds(found[2]).LIB![0]).toMatchObject({ name: 'SYS1.ONE' });
  });
});

describe('EXEC overrides', () => {
  test('for one step', () => {
    expect(
      steps("\n//S EXEC PROC=BUILD,TIME.GO=(,9),PARM.LINK='X,Y',COND.LINK=", LIBRARY),
    ).toMatchObject([
      { parm: 'LIST,', timeSeconds: null },
      { parm: 'X,Y', cond: [] },
      { timeSeconds: 9 },
    ]);
  });

  test('a bare PARM goes to the first step and empties the rest; a bare COND goes to all', () => {
    const cond = [{ code: 0, operator: 'NE', step: null }];
    expect(steps('\n//S EXEC BUILD,PARM=Z,COND=(0,NE)', LIBRARY)).toMatchObject([
      { parm: 'Z', cond },
      { parm: '', cond },
      { parm: '', cond },
    ]);
  });

  test('references stay within their own call, and the job can reach into each', () => {
    const found = steps(
      `
//A EXEC BUILD
//B EXEC BUILD
//C EXEC PGM=*.A.LINK.MOD,COND=((8,LE,B.COMP),(1,EQ,A))`,
      LIBRARY,
    );
    expect(found[4]!.cond).toEqual([{ code: 4, operator: 'LT', step: 3 }]);
    expect(found[5]!.program).toEqual({ step: 4, ddname: 'MOD' });
    expect(found[6]!.program).toEqual({ step: 1, ddname: 'MOD' });
    expect(found[6]!.cond.map(({ step }) => step)).toEqual([3, 0, 1, 2]);
  });
});

describe('DD overrides', () => {
  test('in any order, merged keyword by keyword and within DCB', () => {
    const [comp, , go] = steps(
      `
//S EXEC BUILD
//GO.SEVEN DD DSN=REAL,DISP=OLD
//SYSIN DD *
FOR GO
//COMP.NEW DD DUMMY
//COMP.OBJ DD DCB=(BLKSIZE=800,RECFM=),UNIT=
//COMP.PRINT DD DSN=KEPT,DISP=(,KEEP)`,
      LIBRARY,
    );
    expect(Object.keys(dds(comp))).toEqual(['PRINT', 'OBJ', 'NEW']);
    expect(dds(comp).PRINT).toMatchObject([{ kind: 'data-set', name: 'KEPT', line: 8 }]);
    expect(dds(comp).OBJ).toMatchObject([{ name: '&&OBJ', status: 'MOD', unit: null }]);
    expect(dds(comp).OBJ![0]!.dcb).toEqual({ lrecl: 80, blksize: 800 });
    expect(dds(go).SEVEN).toMatchObject([{ kind: 'data-set', name: 'REAL' }]);
    expect(dataOf(dds(go).FIVE![0])).toEqual(['FOR GO']);
  });

  test('a concatenation is overridden part by part, and may grow', () => {
    const [, link] = steps(
      '\n//S EXEC BUILD\n//LINK.LIB DD\n// DD DSN=MINE\n// DD DSN=MORE,DISP=OLD',
      LIBRARY,
    );
    expect(dds(link).LIB).toMatchObject([
      { name: 'SYS1.ONE' },
      { name: 'MINE', status: 'SHR' },
      { name: 'MORE', status: 'OLD' },
    ]);
  });

  test('bare data goes to the first step, and leaves no mark on the next call', () => {
    const found = steps('\n//A EXEC BUILD\nSOURCE\n//B EXEC BUILD', LIBRARY);
    expect(dataOf(dds(found[0]).SYSIN![0])).toEqual(['SOURCE']);
    expect(dds(found[3]).SYSIN).toBeUndefined();
  });
});

test('a procedure may call another, and an in-stream one hides a catalogued one', () => {
  const found = steps(
    `
//OUTER PROC L=
//FIRST EXEC PGM=A
//INNER EXEC BUILD,LIB=&L
//COMP.SYSIN DD DUMMY
// PEND
//S EXEC OUTER,L=DEEP,PARM.GO=X`,
    { ...LIBRARY, OUTER: '//WRONG EXEC PGM=WRONG' },
  );
  expect(found.map(({ name }) => name)).toEqual(['S.FIRST', 'S.COMP', 'S.LINK', 'S.GO']);
  expect(dds(found[2]).LIB![0]).toMatchObject({ name: 'DEEP.ONE' });
  expect(found[3]!.parm).toBe('X');
});

test('the listing marks where each card came from', () => {
  const procedure = '//GO EXEC PGM=&P\n//* NOTE\n//A DD DUMMY\n//B DD DUMMY';
  expect(
    convert(
      `
//J JOB
//IN PROC
//GO EXEC PGM=X
//A DD DUMMY
// PEND
//ONE EXEC CAT,P=Y
//C DD DUMMY
//A DD SYSOUT=A
//TWO EXEC IN
//A DD DISP=OLF`,
      { CAT: procedure },
    ).listing.slice(4),
  ).toEqual([
    '// PEND',
    '//ONE EXEC CAT,P=Y',
    'XXGO EXEC PGM=&P',
    'IEF653I SUBSTITUTION JCL - PGM=Y',
    'XX* NOTE',
    '//A DD SYSOUT=A',
    'X/A DD DUMMY',
    'XXB DD DUMMY',
    '//C DD DUMMY',
    '//TWO EXEC IN',
    '++IN PROC',
    '++GO EXEC PGM=X',
    '//A DD DISP=OLF',
    '+/A DD DUMMY',
  ]);
});
