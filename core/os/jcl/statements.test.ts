import { describe, expect, test } from 'vitest';
import { convert, dataOf, dds, steps } from './testing/decks';

const numbered = (text: string) =>
  text.replace(/^.+$/gm, (card) => (card.startsWith('//') ? `${card.padEnd(72)}00012300` : card));

describe('cards', () => {
  test('continuations, comments, blank cards and sequence numbers', () => {
    const [step] = steps(
      numbered(`
//* IT'S A COMMENT
//S       EXEC PGM=A,      THE PROGRAM'S NAME

//* BETWEEN THE CARDS OF ONE STATEMENT
//                                   PARM=X ${'A LONG COMMENT'.padEnd(27)}X
//             THAT GOES ON
//IN      DD DSN=A.B,DISP=(OLD,
// KEEP) ${'STRAYS INTO COLUMN 72'.padEnd(63, '.')}
//        DD DSN=C,DISP=SHR
//`),
    );
    expect(step).toMatchObject({ program: 'A', parm: 'X' });
    expect(dds(step).IN).toMatchObject([{ name: 'A.B', normal: 'KEEP' }, { name: 'C' }]);
  });

  test.each([
    ['column 16', `//${' '.repeat(13)}END'`, 'END'],
    ['column 16, where a blank counts', `//${' '.repeat(13)}  END'`, '  END'],
    ['an earlier column', "//  END'", 'END'],
  ])('a string runs to column 71 and resumes in %s', (_, card, rest) => {
    const text = 'A B'.padEnd(50, 'C');
    const [step] = steps(`\n//S EXEC PGM=A,PARM='${text}X\n${card}`);
    expect(step!.parm).toBe(text + rest);
  });

  test('a deck in lower case is the same job, but its data is untouched', () => {
    const deck = (data: string) => `
//UPPER JOB (A1),'A NAME',CLASS=B
/*JOBPARM SYSAFF=SY2
//P PROC K='KCRT    '
//GO EXEC PGM=A,PARM='&K,IT''S'  A COMMENT
// PEND
//S EXEC P
//GO.IN DD *
${data}`;
    const lower = convert(deck('').toLowerCase() + 'Some data');
    expect(lower).toEqual(convert(deck('Some data')));
    expect(lower.steps[0]!.parm).toBe("KCRT    ,IT'S");
    expect(dataOf(dds(lower.steps[0]).IN![0])).toEqual(['Some data']);
  });

  test.each([
    ["//s exec pgm=a,parm='It''s mixed'", "It's mixed"],
    ["//S EXEC PGM=A,PARM='meant so'", 'meant so'],
  ])('%s keeps its case', (card, parm) => {
    expect(steps(`\n${card}`)[0]!.parm).toBe(parm);
  });
});

describe('in-stream data', () => {
  test.each([
    ['DD * ends at //', '//IN DD *\nA\n\nB', ['A', '', 'B']],
    ['DD * ends at /*', '//IN DD *,DCB=BLKSIZE=80\nA\n/* END', ['A']],
    ['DD * may be empty', '//IN DD *', []],
    ['DD DATA holds JCL', '//IN DD DATA\n//A JOB\n//\n/*', ['//A JOB', '//']],
    ['DLM holds /*', "//IN DD DATA,DLM='><'\n/*\n//A JOB\n>< END", ['/*', '//A JOB']],
    ['DLM holds JCL after DD *', '//IN DD *,DLM=$$\n//A JOB\n$$', ['//A JOB']],
    ['a DLM that never comes', '//IN DD *,DLM=$$\n/*\nA', ['/*', 'A']],
  ])('%s', (_, cards, data) => {
    const [step] = steps(`\n//S EXEC PGM=A\n${cards}\n//OUT DD DUMMY`);
    expect(dataOf(dds(step).IN![0])).toEqual(data);
    expect(Object.keys(dds(step))).toEqual(['IN', 'OUT']);
  });

  test('data with no DD statement is SYSIN', () => {
    const job = convert('//J JOB\n//S EXEC PGM=A\n\n ONE\n TWO\n/*');
    expect(dataOf(dds(job.steps[0]).SYSIN![0])).toEqual([' ONE', ' TWO']);
    expect(job.listing[2]).toMatch(/^\/\/SYSIN +DD \* +GENERATED STATEMENT$/);
  });
});

describe('the JOB statement and HASP cards', () => {
  const job = (cards: string) => convert(`${cards}\n//S EXEC PGM=A`);

  test('every field', () => {
    expect(
      job(`//PAY#1 JOB (D58,1001),'O''NEIL',CLASS=C,PRTY=13,TIME=(2,30),
// COND=((8,LT),(1,EQ)),TYPRUN=HOLD,MSGLEVEL=(1,1),REGION=256K`),
    ).toMatchObject({
      name: 'PAY#1',
      account: 'D58,1001',
      programmer: "O'NEIL",
      jobClass: 'C',
      priority: 13,
      timeSeconds: 150,
      typrun: 'HOLD',
      cond: [
        { code: 8, operator: 'LT', step: null },
        { code: 1, operator: 'EQ', step: null },
      ],
      messages: [],
    });
  });

  test.each([
    ['//J JOB', { jobClass: 'A', priority: null, timeSeconds: null, typrun: null, affinity: [] }],
    ['//J JOB ,SMITH,TIME=1440', { account: '', programmer: 'SMITH', timeSeconds: Infinity }],
    ['//J JOB TIME=(,5),TYPRUN=SCAN', { timeSeconds: 5, typrun: 'SCAN' }],
    ['/*PRIORITY     12\n//J JOB PRTY=3', { priority: 12 }],
    ['//J JOB\n/*JOBPARM LINES=9,S=(SY1,SY3),K=0', { affinity: ['SY1', 'SY3'] }],
    ['//J JOB\n/*JOBPARM SYSAFF=ANY', { affinity: [] }],
  ])('%j', (cards, fields) => {
    expect(job(cards)).toMatchObject({ ...fields, messages: [] });
  });

  test('what later systems added draws one note each, and no error', () => {
    const { messages, steps } = convert(`
//J JOB CLASS=A,MSGCLASS=H,NOTIFY=&SYSUID,USER=HERC01,PASSWORD=X
/*ROUTE PRINT LOCAL
/*JOBPARM S=TK4
//O OUTPUT DEFAULT=YES
//S EXEC PGM=A,DYNAMNBR=20
//A DD SYSOUT=*
//B DD SYSOUT=*,HOLD=YES
//C DD DSN=&SYSUID..DATA,DISP=SHR`);
    expect(messages.map(({ severity, line }) => `${severity} ${line}`)).toEqual(
      [1, 1, 1, 2, 3, 4, 5, 6, 7].map((line) => `note ${line}`),
    );
    expect(dds(steps[0])).toMatchObject({
      B: [{ outputClass: 'H' }],
      C: [{ name: 'HERC01.DATA' }],
    });
  });

  test.each([
    ['//TOOLONGNAME JOB CLASS=AB', 'TOOLONGN'],
    ['// JOB', 'NONAME'],
    ['//1-A JOB (', 'A'],
  ])('%s still has a name and a class', (card, name) => {
    expect(job(card)).toMatchObject({ name, jobClass: 'A' });
    expect(job(card).messages[0]).toMatchObject({ severity: 'error', line: 1 });
  });
});

test.each([
  ['PARM=(A,B)', { parm: 'A,B' }],
  ["PARM=(DECK,'LINECNT=50')", { parm: 'DECK,LINECNT=50' }],
  ["PARM='(A),3&&4'", { parm: '(A),3&4' }],
  ['COND=(4,LT)', { cond: [{ code: 4, operator: 'LT', step: null }], afterAbend: 'bypass' }],
  ['COND=((0,NE,ONE),EVEN)', { cond: [{ code: 0, operator: 'NE', step: 0 }], afterAbend: 'EVEN' }],
  ['COND=ONLY', { cond: [], afterAbend: 'ONLY' }],
  ['TIME=2', { timeSeconds: 120 }],
])('EXEC %s', (parameter, fields) => {
  expect(steps(`\n//ONE EXEC PGM=A\n//TWO EXEC PGM=B,${parameter}`)[1]).toMatchObject(fields);
});
