import { expect, test } from 'vitest';
import { Centre } from '../../testing/centre';
import { fortranJob } from '../testing/user';

test("a program that plots in a loop cannot fill the disk with the plotter's queue", () => {
  const centre = new Centre();
  const source = 'DO 1 K = 1, 210\nCALL GPSEND (1)\nCALL GPLOT (1., 1., 2)\n1 CALL GPSEND (2)\nEND';
  centre.play('fail PLOTTER');
  centre.submit(fortranJob(source, { jobClass: 'A' }));
  expect(centre.installation.query('dataway', {}).plotter.queued).toBe(200);
  expect(centre.job().listing.match(/PLOT DISCARDED/g)).toHaveLength(10);
});
