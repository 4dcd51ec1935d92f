import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { convertJob, splitJobs } from '.';
import { MAX_JCL_CARDS, MAX_MESSAGES, MAX_PROCEDURE_DEPTH } from './limits';
import { convert, libraries, punch } from './testing/decks';

const LIBRARY = {
  ONE: '//GO EXEC PGM=A',
  BAD: '//GO EXEC PGM=A\n//D DD DSN=&LIB..X,DISP=SHR',
  EMPTY: '//EMPTY PROC',
  PING: '//A EXEC PONG',
  PONG: '//B EXEC PING',
};

function errors(text: string, library: Record<string, string> = LIBRARY) {
  return convert(text, library).messages.filter(({ severity }) => severity === 'error');
}

// Each is the third card of a job, and must draw this one error and no other.
test.each([
  ['//D DD DSN=A,DISPO=OLD', 'IEF630I UNIDENTIFIED KEYWORD ON THE DD STATEMENT', 14, 'DISPO'],
  ['//D DD DCB=(RECFN=F)', 'IEF630I UNIDENTIFIED KEYWORD IN THE DCB FIELD', 8, 'RECFN'],
  ['//D DD DISP=(OLD,KEPT)', 'IEF643I', 8, 'KEPT'],
  ['//D DD DISP=(NEW,KEEP,PASS)', 'IEF643I', 8, 'PASS'],
  ['//D DD DSN=A,', 'IEF621I', 13, 'comma'],
  ["//T EXEC PGM=A,PARM='OPEN", 'IEF621I', 21, 'apostrophe'],
  ['//D DD DCB=(RECFM=F,LRECL=1280),BLKSIZE=1280)', 'IEF622I', 45, 'BLKSIZE=1280)'],
  ['//T EXEC PGM=A,COND=(4,LT', 'IEF622I', 21, '(4,LT'],
  [`//D DD DSN=A,${'DISP=SHR'.padStart(60, ',')}`, 'IEF618I', 72, 'column 71'],
  ['//  DISP=SHR', 'IEF605I', 5, 'does not end in a comma'],
  ['//EXEC PGM=A', 'IEF605I', 8, 'column 3'],
  ['// D DD DUMMY', 'IEF605I', 4, 'column 3'],
  ['//D DD DSN=A.LONGERTHAN8', 'IEF642I', 8, 'LONGERTHAN8'],
  ['//D DD DSN=A.1B', 'IEF647I', 8, '1B'],
  ['//D DD VOL=SER=SEVEN77', 'IEF642I', 8, 'SEVEN77'],
  ['//D DD VOL=NWS201', 'IEF643I', 8, 'VOL=SER='],
  ['//D DD SPACE=(TRK,(1O,1))', 'IEF644I', 8, '1O'],
  ['//D DD SPACE=TRK', 'IEF646I', 8, 'quantity'],
  ['//D DD DCB=BLKSIZE=40000', 'IEF638I', 8, '32760'],
  ['//D DD SYSOUT=A,DISP=OLD', 'IEF652I', 8, 'DISP'],
  ['//D DD DSN=A,DSNAME=B', 'IEF652I', 14, 'twice'],
  ['//D DD DSN=*.S.NONE', 'IEF645I', 8, 'NONE'],
  ['//D DD DSN=*.D', 'IEF645I', 8, 'earlier'],
  ['//T EXEC PGM=A,COND=(0,NE,T)', 'IEF645I', 16, 'no earlier step is named T'],
  ['//  DD DUMMY', 'IEF617I', 3, 'no name'],
  ['//JOBLIB DD DSN=A,DISP=SHR', 'IEF636I', 3, 'STEPLIB'],
  ['//GO.D DD DUMMY', 'IEF611I', 3, 'runs a program'],
  ['//T EXEC', 'IEF646I', 3, 'PGM='],
  ['//T EXEC IEFBR14', 'IEF612I', 10, 'PGM=IEFBR14'],
  ['//T EXEC EMPTY', 'IEF610I', 10, 'EMPTY'],
  ['//T EXEC ONE,PARM.G=X', 'IEF611I', 14, 'It has GO'],
  ['//T EXEC ONE,PGM.GO=X', 'IEF609I', 14, 'PGM'],
  ['//T EXEC BAD', 'IEF627I', 1, 'In procedure BAD: DSN=&LIB..X: the symbol &LIB has no value'],
  ['//T EXEC PING', 'IEF613I', 1, 'PING calls PONG calls PING'],
  ['// PEND', 'IEF668I', 3, 'PROC'],
  ['//P PROC', 'PEND STATEMENT MISSING', 3, 'procedure P'],
  ['// IF (RC = 0) THEN', 'FEATURE NOT IN THIS SYSTEM', 3, 'COND'],
  ['// JCLLIB ORDER=MY.LIB', 'FEATURE NOT IN THIS SYSTEM', 3, 'SYS1.PROCLIB'],
  ['//D DD DSN=A.B(+1)', 'FEATURE NOT IN THIS SYSTEM', 8, 'generation'],
  ['//D DD SYSOUT=(A,INTRDR)', 'FEATURE NOT IN THIS SYSTEM', 8, 'submit'],
])('%s', (card, text, column, cause) => {
  expect(errors(`//J JOB\n//S EXEC PGM=A\n${card}`)).toMatchObject([
    { line: 3, column, text: expect.stringContaining(text), plain: expect.stringContaining(cause) },
  ]);
});

test.each([
  ['//J JOB', 'IEF607I'],
  ['//J JOB\n//D DD DUMMY\n//S EXEC PGM=A', 'IEF606I'],
  ['//S EXEC PGM=A', 'IEF635I'],
  ['//J JOB CLASS=AB\n//S EXEC PGM=A', 'IEF639I'],
  ['//J JOB\n//S EXEC NONE\n//GO.D DD DUMMY\n//T EXEC PGM=*.S.GO.D,COND=(0,NE,S.GO)', 'IEF612I'],
])('%j draws %s alone', (deck, number) => {
  expect(errors(deck).map(({ text }) => text.slice(0, 7))).toEqual([number]);
});

test('every error is found, and listed under its own card', () => {
  expect(convert('//J JOB\n//S EXEC PGM=A\n//D DD DISP=OLF,\n// UNIT=X,SPAC=1').listing).toEqual([
    '//J JOB',
    '//S EXEC PGM=A',
    '//D DD DISP=OLF,',
    'IEF643I UNIDENTIFIED POSITIONAL PARAMETER IN THE DISP FIELD',
    '        Error, line 3: DISP=OLF: OLF stands where NEW, OLD, SHR or MOD should be.',
    '// UNIT=X,SPAC=1',
    'IEF630I UNIDENTIFIED KEYWORD ON THE DD STATEMENT',
    '        Error, line 4: SPAC=1: SPAC is not a keyword of the DD statement.',
  ]);
});

test('a parameter lost behind a blank is pointed out', () => {
  const { messages } = convert(
    '//J JOB\n//S EXEC PGM=A\n//D DD UNIT=TAPE7, VOL=SER=E1,\n// DISP=OLD',
  );
  expect(messages).toMatchObject([{ severity: 'note', line: 3, column: 20 }]);
});

describe('limits', () => {
  const last = (text: string, library = {}) => errors(`//J JOB${text}`, library).at(-1)?.plain;
  const calls = (depth: number, times: number) =>
    Object.fromEntries(
      Array.from({ length: depth }, (_, level) => [
        `P${level}`,
        `\n//S EXEC ${level === depth - 1 ? 'PGM=A' : `P${level + 1}`}`.repeat(times),
      ]),
    );

  test('steps and DD statements', () => {
    expect(last('\n// EXEC PGM=A'.repeat(255))).toBeUndefined();
    expect(last('\n// EXEC PGM=A'.repeat(256))).toContain('255 steps');
    expect(last(`\n// EXEC PGM=A${'\n//D DD DUMMY'.repeat(255)}`)).toBeUndefined();
    expect(last(`\n// EXEC PGM=A${'\n//D DD DUMMY'.repeat(256)}`)).toContain('255 DD');
  });

  test('nesting, and procedures that multiply', () => {
    expect(last('\n// EXEC P0', calls(MAX_PROCEDURE_DEPTH, 1))).toBeUndefined();
    expect(last('\n// EXEC P0', calls(MAX_PROCEDURE_DEPTH + 1, 1))).toContain('nested 15 deep');
    expect(last('\n// EXEC P0', calls(MAX_PROCEDURE_DEPTH, 50))).toContain('255 steps');
  });

  test('long statements, symbols that double, long jobs and many errors', () => {
    expect(errors(`//J JOB\n// EXEC PGM=A,PARM=(${'A,\n// '.repeat(5000)}A)`)[0]!.plain).toContain(
      '8194',
    );
    expect(last(`\n// SET A=X${'\n// SET A=&A&A'.repeat(60)}`)).toContain('255 characters');
    expect(last(`\n// EXEC PGM=A,PARM=(${`${'X'.repeat(49)},\n// `.repeat(2)}Y)`)).toContain('101');
    expect(last('\n//*'.repeat(MAX_JCL_CARDS))).toContain('20000 JCL cards');
    expect(errors(`//J JOB${'\n// WHAT'.repeat(500)}`)).toHaveLength(MAX_MESSAGES + 1);
  });
});

test('no damage to a deck makes the converter throw, or lose its name, class or place', () => {
  const deck = `//J JOB (A,B),'N',CLASS=A,COND=(4,LT),TIME=(1,2)
/*JOBPARM S=(SY1,SY2)
//JOBLIB DD DSN=L,DISP=SHR
//P PROC A='X Y',B=C
//GO EXEC PGM=&B,PARM='&A'
//D DD DSN=&B..X(M),DISP=(NEW,PASS),SPACE=(TRK,(1,1,1)),
// DCB=(RECFM=FB,LRECL=80),VOL=(,RETAIN,SER=V),LABEL=(1,SL)
// DD DDNAME=IN
// PEND
//S EXEC P,B=D,COND.GO=EVEN
//GO.D DD UNIT=(TAPE,,DEFER)
//IN DD DATA,DLM=$$
CARD
$$
//T EXEC PGM=*.S.GO.D,COND=((0,NE,S.GO),ONLY)
//E DD DSN=*.S.GO.D,DCB=*.S.GO.D,VOL=REF=*.JOBLIB
//F DD UNIT=AFF=E
//U EXEC ONE`;
  expect(errors(deck)).toEqual([]);
  const scraps = [
    ...",()'&.*= \n1/¬ÿ",
    '',
    '//',
    '\n//',
    '\n/*',
    ' EXEC P',
    ' DD ',
    ' PROC',
    'constructor',
  ];
  const edit = fc.tuple(fc.nat(deck.length), fc.nat(6), fc.constantFrom(...scraps));
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 6 }), (edits) => {
      const cards = punch(
        edits.reduce(
          (text, [at, cut, scrap]) => text.slice(0, at) + scrap + text.slice(at + cut),
          deck,
        ),
      );
      for (const one of [cards, ...splitJobs(cards).jobs]) {
        const job = convertJob(one, {
          ...libraries(),
          findProcedure: (name) =>
            name === 'ONE' ? cards.slice(3, 8).map(({ bytes }) => bytes) : null,
        });
        expect(`${job.name} ${job.jobClass}`).toMatch(/^[A-Z@#$][A-Z0-9@#$]{0,7} [A-Z0-9]$/);
        for (const { line, column, text } of job.messages) {
          expect(line >= 1 && line <= cards.length && column >= 1 && column <= 80).toBe(true);
          expect(job.listing).toContain(text);
        }
        if (job.messages.every(({ severity }) => severity === 'note')) {
          expect(job.steps.length).toBeGreaterThan(0);
          expect(job.steps.map(({ program }) => program)).not.toContain('');
        }
      }
    }),
    { seed: 360, numRuns: 400 },
  );
});
