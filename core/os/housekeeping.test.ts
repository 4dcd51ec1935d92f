import { expect, test } from 'vitest';
import { Centre } from '../testing/centre';

const job = (name: string, more = ''): string => `//${name} JOB ${more}\n// EXEC PGM=IEFBR14\n`;

/** Adds rows like job 1's, since running thousands of jobs would take too long. */
function clone({ installation }: Centre, count: number): void {
  installation.parts.os.store.run(
    `WITH RECURSIVE copies (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM copies WHERE n < ?)
     INSERT INTO jobs (name, job_class, priority, affinity, state, printed, submitted_at_us, ready_at_us, ended_at_us)
     SELECT name, job_class, priority, affinity, state, printed, 0, 0, ended_at_us FROM jobs, copies WHERE number = 1`,
    count,
  );
}

test('the last 5,000 jobs to end are kept, and any that has not ended', () => {
  const centre = new Centre();
  centre.submit(job('OLD') + job('HELD', 'TYPRUN=HOLD'));
  clone(centre, 5097);
  centre.submit(job('NEW'));
  const numbers = centre.installation.query('status', {}).jobs.map(({ number }) => number);
  expect([numbers.length, numbers.slice(0, 2), numbers.at(-1)]).toEqual([5001, [2, 101], 5100]);
  const sections = 'SELECT count(*) FROM spool_sections WHERE job = 1';
  expect(centre.installation.parts.os.store.value(sections)).toBe(0);
});

test('the reader refuses a deck when 5,000 jobs are in the queue', () => {
  const centre = new Centre();
  centre.submit(job('HELD', 'TYPRUN=HOLD'));
  clone(centre, 4998);
  expect(() => centre.submit(job('A') + job('B'), '')).toThrow(/The queue holds 5000 jobs/);
  expect(centre.submit(job('A'), '')).toContain('JOB 5000 ON READER1');
});

test('long lines soon stop a job that prints for ever, and the oldest listing makes way', () => {
  const centre = new Centre();
  const printer = (name: string): string => `//${name} JOB
// EXEC FORTGCLG
//FORT.SYSIN DD *
      REAL*8 A(4000)
    1 WRITE (8) A
      GO TO 1
      END
//GO.FT08F001 DD SYSOUT=A,DCB=(RECFM=VS,LRECL=32756,BLKSIZE=32760)`;
  const { installation } = centre;
  const spooled = (): number =>
    installation.parts.os.store.value(
      `SELECT total(length(line)) FROM spool_lines JOIN spool_sections AS s ON section = s.id WHERE job IS NOT NULL`,
    )!;
  centre.submit(printer('FIRST'));
  expect(spooled()).toBeLessThan(250_000 * 256);
  for (const name of ['SECOND', 'THIRD']) centre.submit(printer(name));
  expect(spooled()).toBeGreaterThan(100e6);
  expect(spooled()).toBeLessThan(128 * 2 ** 20);
  expect(centre.job('FIRST')).toMatchObject({
    abend: 'S722',
    listing: expect.stringContaining('LISTING DISCARDED'),
  });
});

test('a purged listing is out of sight at once, and later printing deletes it, after a restart too', () => {
  const centre = new Centre();
  const printer = (lines: number): string => `//PRINTS JOB
// EXEC PGM=IEBGENER
//SYSPRINT DD DUMMY
//SYSIN DD DUMMY
//SYSUT2 DD SYSOUT=A
//SYSUT1 DD *
${'A LINE\n'.repeat(lines)}`;
  const { installation } = centre;
  const count = (rows: string): number =>
    installation.parts.os.store.value(`SELECT count(*) FROM ${rows}`)!;
  centre.submit(printer(2000));
  const section = installation.query('listingOutline', { jobNumber: 1 })!.sections.at(-1)!.id;
  const lines = () => installation.query('listingLines', { section, fromLine: 0 }).lines;
  expect(lines()).toHaveLength(2000);
  centre.play('SY1> $P J1\npowercut');
  expect(lines()).toEqual([]);
  expect(count('spool_lines')).toBeGreaterThan(2000);

  centre.submit(printer(600));
  expect(lines()).toEqual([]);
  expect(count('spool_lines')).toBe(installation.parts.os.spool.lineCount(2));
  expect(count('spool_sections WHERE job IS NULL')).toBe(0);
});

test('the log and the line trace keep their newest lines', () => {
  const { os, link } = new Centre().installation.parts;
  const span = (table: string) =>
    os.store.get(`SELECT min(id) AS first, count(*) AS rows FROM ${table}`);
  os.store.run("INSERT INTO log VALUES (200999, 0, 'SY1', 'message', 'OLD', '')");
  os.log.write('SY1', 'message', 'NEW');
  expect(span('log')).toEqual({ first: 200_999, rows: 2 });
  const entry = {
    transmission: null,
    path: 'up',
    kind: 'block',
    text: '',
    bytes: new Uint8Array(),
  } as const;
  for (let count = 0; count < 10_500; count++) link.trace.record(entry);
  expect(span('line_trace')).toEqual({ first: 501, rows: 10_000 });
});
