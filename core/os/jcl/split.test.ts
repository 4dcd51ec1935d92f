import { expect, test } from 'vitest';
import { splitJobs } from '.';
import { punch } from './testing/decks';

function split(text: string) {
  const { jobs, problems } = splitJobs(punch(text));
  return { spans: jobs.map((cards) => [cards[0]!.line, cards.at(-1)!.line]), problems };
}

test('a JOB card starts a job, and takes the HASP cards just before it', () => {
  expect(
    split(`
/*PRIORITY 9
//ONE JOB
/*JOBPARM S=SY1
//S EXEC PGM=A
//IN DD *
DATA
/*PRIORITY 3

//two job
//S EXEC PGM=B`),
  ).toEqual({
    spans: [
      [1, 6],
      [7, 10],
    ],
    problems: [],
  });
});

test.each([
  ['DD DATA', '//IN DD DATA', '/*'],
  ['a delimiter on a continuation', "//IN DD DATA,\n// DLM='$$'", '/*\n//THIRD JOB\n$$'],
  ['DD * with a delimiter', '//in dd *,dlm=zz', 'zz'],
])('a JOB card inside %s is data', (_, dd, end) => {
  const { spans } = split(`//ONE JOB\n//S EXEC PGM=A\n${dd}\n//INNER JOB\n//\n${end}\n//TWO JOB`);
  expect(spans).toHaveLength(2);
  expect(spans[1]![0]).toBe(spans[0]![1]! + 1);
});

test('cards outside any job are skipped with one note for each run', () => {
  const { spans, problems } = split(`
Here is the deck:
//* a comment
//ONE JOB
//S EXEC PGM=A
//
//LATE EXEC PGM=B
//TWO JOB
//
/*
//`);
  expect(spans).toEqual([
    [3, 5],
    [7, 8],
  ]);
  expect(problems.map(({ severity, line, message }) => [severity, line, message])).toEqual([
    ['note', 1, 'Lines 1 to 2 are skipped: no JOB card has come yet.'],
    ['note', 6, 'Line 6 is skipped: a null statement (// alone) has ended the job.'],
  ]);
});

test.each(['', '      PRINT 10', '//S EXEC PGM=A'])('%j has no JOB card, and says so', (text) => {
  expect(split(text)).toMatchObject({
    spans: [],
    problems: [{ severity: 'error', line: 1, message: expect.stringContaining('no JOB card') }],
  });
});
