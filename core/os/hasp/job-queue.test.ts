import { expect, test } from 'vitest';
import { Centre } from '../../testing/centre';

const ENDING = { conditionCode: 0, abend: null, jclError: false, failed: false, summary: '' };

test('an illegal move of a job throws, and leaves the job as it was', () => {
  const centre = new Centre();
  centre.submit('//DONE JOB\n// EXEC PGM=IEFBR14\n//HELD JOB TYPRUN=HOLD\n// EXEC PGM=IEFBR14');
  const { jobs } = centre.installation.parts.os;
  const before = jobs.between(1, 2);
  expect(() => jobs.setState(1, 'waiting')).toThrow('Job 1 cannot go from ended to waiting.');
  expect(() => jobs.end(1, ENDING, 0)).toThrow('Job 1 cannot go from ended to ended.');
  expect(() => jobs.start(2, 'SY1')).toThrow('Job 2 cannot go from held to running.');
  expect(() => jobs.remove(2)).toThrow('job 2 has ended before it is purged');
  expect(jobs.between(1, 2)).toEqual(before);
});
