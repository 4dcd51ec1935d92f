import { expect, test } from 'vitest';
import { convert, dataOf, dds, steps } from './testing/decks';

test.each([
  ['DUMMY,DCB=BLKSIZE=80', { kind: 'dummy', dcb: { blksize: 80 } }],
  ['DSN=NULLFILE', { kind: 'dummy' }],
  ['DDNAME=NOWHERE', { kind: 'dummy' }],
  ['SYSOUT=(B,,FORM)', { kind: 'sysout', outputClass: 'B' }],
  ['DSNAME=A.B-1(MEM)', { name: 'A.B-1', member: 'MEM', temporary: false, status: 'NEW' }],
  ["DSN='ODD NAME/1'", { name: 'ODD NAME/1', named: true }],
  ['DSN=&&GOSET(GO)', { name: '&&GOSET', member: 'GO', temporary: true }],
  ['DSN=&LOADSET', { name: '&&LOADSET', temporary: true }],
  ['UNIT=SYSDA', { name: '&&#0.0', named: false, temporary: true, unit: 'SYSDA' }],
  ['DISP=(,PASS)', { status: 'NEW', normal: 'PASS', abnormal: null }],
  ['DISP=(MOD,,CATLG)', { status: 'MOD', normal: null, abnormal: 'CATLG' }],
  ['UNIT=(2400-2,,DEFER)', { unit: '2400-2' }],
  ['UNIT=(SYSDA,SEP=(A,B))', { unit: 'SYSDA' }],
  ['VOLUME=(PRIVATE,RETAIN,SER=(T1,T2))', { volume: { serials: ['T1', 'T2'] } }],
  ['VOL=(,,2,,SER=(T1,T2))', { volume: { serials: ['T2'] } }],
  ['VOL=(,RETAIN)', { volume: null }],
  ['VOL=REF=SYS1.PROCLIB', { volume: { sameAsDataSet: 'SYS1.PROCLIB' } }],
  ['SPACE=(TRK,5)', { space: { unit: 'TRK', primary: 5, secondary: 0, release: false } }],
  ['SPACE=(CYL,(2,,10),RLSE)', { space: { primary: 2, directoryBlocks: 10, release: true } }],
  ['SPACE=(400,(100,20),,,ROUND)', { space: { unit: 400, primary: 100, secondary: 20 } }],
  ['SPACE=(80,(2,1)),AVGREC=K', { space: { unit: 80, primary: 2048, secondary: 1024 } }],
  ['LABEL=(1,BLP,,OUT)', { label: { file: 1, type: 'BLP', use: 'OUT' } }],
  ['LABEL=(,NL,EXPDT=98000)', { label: { file: 1, type: 'NL', use: null } }],
  ['LABEL=3', { label: { file: 3, type: 'SL', use: null } }],
  ['DCB=(A.B,BLKSIZE=800,BUFNO=2)', { dcb: { like: 'A.B', blksize: 800 } }],
  [
    'DCB=(RECFM=VBS,DSORG=PSU),TRTCH=ET,DEN=2',
    { dcb: { recfm: 'VBS', dsorg: 'PS', trtch: 'ET', den: 2 } },
  ],
])('DD %s', (operands, fields) => {
  expect(dds(steps(`\n//S EXEC PGM=A\n//D DD ${operands}`)[0]).D).toMatchObject([fields]);
});

test('BLKSIZE=0 leaves the block size open', () => {
  const [step] = steps('\n//S EXEC PGM=A\n//D DD RECFM=FB,LRECL=80,BLKSIZE=0');
  expect(dds(step).D![0]!.dcb).toEqual({ recfm: 'FB', lrecl: 80 });
});

test('backward references, within a step and across steps', () => {
  const [one, two] = steps(`
//ONE EXEC PGM=A
//BACKUP DD UNIT=SYSDA,SPACE=(TRK,1),DCB=(RECFM=FB,LRECL=80,BLKSIZE=80)
//IJPDA01 DD DSN=*.BACKUP,VOL=REF=*.BACKUP,UNIT=3330,DISP=SHR
//MOD DD DSN=&&GO(MAIN),DISP=(,PASS)
//NONE DD DUMMY
//TWO EXEC PGM=*.ONE.MOD
//A DD DSN=X,UNIT=TAPE,DCB=(*.ONE.BACKUP,BLKSIZE=800)
//B DD DSN=*.ONE.NONE,DISP=OLD
//C DD DSN=Y,UNIT=AFF=A`);
  expect(dds(one).IJPDA01).toMatchObject([
    { name: '&&#0.0', temporary: true, volume: { sameAsDd: { step: 0, ddname: 'BACKUP' } } },
  ]);
  expect(two!.program).toEqual({ step: 0, ddname: 'MOD' });
  expect(dds(two)).toMatchObject({
    A: [{ dcb: { recfm: 'FB', lrecl: 80, blksize: 800 } }],
    B: [{ kind: 'dummy' }],
    C: [{ unit: 'TAPE', unitAffinity: 'A' }],
  });
});

test('a later DD statement takes the place of the DDNAME that awaits it', () => {
  const [step] = steps(`
//S EXEC PGM=A
//SYSLIN DD DSN=OBJ,DISP=OLD
//       DD DDNAME=SYSIN
//OTHER  DD DUMMY
//SYSIN  DD *
CARD`);
  expect(Object.keys(dds(step))).toEqual(['SYSLIN', 'OTHER']);
  expect(dds(step).SYSLIN!.map(dataOf)).toEqual([undefined, ['CARD']]);
});

test('JOBLIB and its concatenation', () => {
  const job = convert('//J JOB\n//JOBLIB DD DSN=A,DISP=SHR\n// DD DSN=B,DISP=SHR\n//S EXEC PGM=A');
  expect(job).toMatchObject({ joblib: [{ name: 'A' }, { name: 'B' }], messages: [] });
});
