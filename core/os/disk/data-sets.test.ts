import { expect, test } from 'vitest';
import { Centre } from '../../testing/centre';

test('the totals that are kept in memory are those that a new start adds up', () => {
  const centre = new Centre({ onDisk: true });
  const totals = () => {
    const { dataSets, packs } = centre.installation.parts.os;
    const library = dataSets.find('NWS200', 'MY.LIB')!;
    const members = dataSets.memberCount(library.id);
    return { members, ...dataSets.usage(library), free: packs.freeTracks('NWS200') };
  };
  const member = (name: string, cards: number) => `./ ADD NAME=${name}\n${'CARD\n'.repeat(cards)}`;
  const on200 = 'UNIT=3330,VOL=SER=NWS200';
  centre.submit(`//FILL JOB
//ADD EXEC PGM=IEBUPDTE,PARM=NEW
//SYSPRINT DD DUMMY
//GONE DD DSN=&&GONE,${on200},SPACE=(TRK,70)
//SYSUT2 DD DSN=MY.LIB,DISP=(NEW,CATLG),${on200},
// SPACE=(TRK,(1,3,1)),DCB=(RECFM=FB,LRECL=80,BLKSIZE=800)
//SYSIN DD *
${member('A', 500)}${member('B', 20)}${member('C', 30)}${member('A', 5)}/*
//TIDY EXEC PGM=IEHPROGM
//SYSPRINT DD DUMMY
//SYSIN DD *
  SCRATCH DSNAME=MY.LIB,VOL=3330=NWS200,MEMBER=B
  RENAME DSNAME=MY.LIB,VOL=3330=NWS200,MEMBER=C,NEWNAME=D
/*
`);
  expect(centre.job().conditionCode).toBe(0);
  const kept = totals();
  // A has one block of five cards, and D three of ten.
  expect(kept).toMatchObject({ members: 2, blocks: 4 });
  centre.restart();
  expect(totals()).toEqual(kept);
});
