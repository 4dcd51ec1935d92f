import { describe, expect, test } from 'vitest';
import { decodeText } from '../../media/ebcdic';
import { NordCentre } from '../testing/nord-centre';

const NEWLIB = "// EXEC NEWLIB,PS='MY.LIB'";
const copyTo = (dcb: string) => `//COPY DD UNIT=TAPE,VOL=SER=OUT,LABEL=(,NL),\n//  DCB=(${dcb})`;

function withLibrary(): NordCentre {
  const centre = new NordCentre();
  centre.run(`${NEWLIB}
./ ADD INNER
INNER TEXT IS LONG
./ ADD OUTER
%MACRO INNER
OUTER TEXT
./ ADD MAIN
%MACRO OUTER
MAIN TEXT
./ ADD LOOP
%MACRO LOOP
./ ADD LOST
%MACRO NOWHERE`);
  return centre;
}

const linesOn = (centre: NordCentre): string[] =>
  centre.reel('OUT').flatMap((block) => (block ? decodeText(block).slice(0, 72).trimEnd() : []));

describe('NEWLIB', () => {
  test('EXPAND replaces macros within macros, and COPY leaves them', () => {
    const centre = withLibrary();
    centre.run(`${NEWLIB}\n./ EXPAND MAIN\n./ COPY MAIN\n${copyTo('RECFM=F,BLKSIZE=136')}`);
    expect(linesOn(centre)).toEqual([
      'INNER TEXT IS LONG',
      'OUTER TEXT',
      'MAIN TEXT',
      '%MACRO OUTER',
      'MAIN TEXT',
    ]);
    expect(centre.reel('OUT')[0]).toHaveLength(136);
  });

  test.each([
    ['./ COPY MAIN,NOSUCH', /NOSUCH NOT FOUND.*It has INNER/s],
    ['./ EXPAND LOST', /MACRO NOWHERE NOT FOUND.*which LOST calls/s],
    ['./ EXPAND LOOP', /LOOP calls LOOP/],
    ['./ COPY INNER', /Record 1 has text beyond the 12 bytes/],
    ['./ PUNCH MAIN', /card 3: PUNCH is not one of/],
    ['./ COPY TOOLONGANAME', /TOOLONGANAME is not a name/],
    ['./ ADD OUTER', /No cards follow/],
  ])('%s changes neither the library nor the reel', (statement, message) => {
    const centre = withLibrary();
    const copy = copyTo('RECFM=F,BLKSIZE=12');
    centre.run(`${NEWLIB}\n./ COPY MAIN\n${copy}`);
    const job = centre.run(`${NEWLIB}\n./ ADD MAIN\nSPOILT\n${statement}\n${copy}`);
    expect(job).toMatchObject({ conditionCode: 12, listing: expect.stringMatching(message) });
    expect(linesOn(centre)).toEqual(['%MACRO OUTER', 'MAIN TEXT']);
    expect(centre.run(`${NEWLIB}\n./ LIST MAIN`).listing).toContain('MAIN TEXT');
  });

  test('warns of blocks that IBM-CHAR cannot read', () => {
    const job = withLibrary().run(
      `${NEWLIB}\n./ COPY MAIN\n${copyTo('RECFM=FB,LRECL=80,BLKSIZE=800')}`,
    );
    expect(job).toMatchObject({ conditionCode: 4, listing: expect.stringContaining('ABOVE 136') });
  });
});

test('DUPDAT gives VBS a block size that the NORD takes, unless told otherwise', () => {
  const centre = new NordCentre();
  const { listing } = centre.run(`// EXEC FORTGCLG
      INTEGER A(5000)/5000*7/
      WRITE (1) A
      END
//GO.FT01F001 DD DSN=F11BAR.NEWT,UNIT=3330,SPACE=(TRK,9),DISP=(,CATLG),
//  DCB=(RECFM=VBS,BLKSIZE=13030)
// EXEC DUPDAT
//PRINT DD SYSOUT=A
//INPUT DD DSN=F11BAR.NEWT,DISP=OLD
//OUTPUT DD UNIT=TAPE,DSN=ANYTHING,VOL=SER=FIT,
// DCB=DEN=3,LABEL=(,NL)
// EXEC DUPDAT
//INPUT DD DSN=F11BAR.NEWT,DISP=OLD
//OUTPUT DD UNIT=TAPE,DSN=ANYTHING,VOL=SER=LONG,DCB=BLKSIZE=6400`);
  expect(listing.match(/1 RECORDS COPIED, 20000 BYTES|NORD CANNOT READ/g)).toEqual([
    '1 RECORDS COPIED, 20000 BYTES',
    '1 RECORDS COPIED, 20000 BYTES',
    'NORD CANNOT READ',
  ]);
  expect(
    centre.play('mount FIT on M-T-1\nNORD> IBM-DATA M-T-1 "E" VBS VBS\nwait idle\nshow nord E'),
  ).toMatch(/1 +20000 +7 +7/);
  centre.play('mount LONG on M-T-1');
  expect(centre.type('IBM-DATA M-T-1 E VBS VBS')).toContain('BLOCK TOO LONG: 6400');
});

test('NDREAL and NDPACK convert 48-bit reals, and count those out of range', () => {
  const { listing } = new NordCentre().run(`// EXEC FORTGCLG
      INTEGER*2 N(12), M(6)
      REAL X(4)
      REAL*8 D
      DATA N /ZC004,ZC800,0, Z3FFD,ZCCCC,ZCCCD, Z7FFF,Z8000,0,
     1        Z0001,Z8000,0/
      CALL NDREAL(N,X,4,NBAD)
      CALL NDREAL(N(4),D)
      CALL NDPACK(X,M,2)
      WRITE (6,1) X,NBAD,D,M
    1 FORMAT (4Z9,I2/Z17/6Z5)
      END`);
  expect(listing).toContain('C1C80000 4019999A 7FFFFFFF 00000000 2');
  expect(listing).toContain('4019999999A00000');
  expect(listing).toContain('C004 C800 0000 3FFD CCCC D000');
});
