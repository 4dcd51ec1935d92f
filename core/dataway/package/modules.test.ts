import { describe, expect, it } from 'vitest';
import { Centre } from '../../testing/centre';
import { fortranJob, User } from '../testing/user';

const including = (members: string): string =>
  members && `//LKED.SYSIN DD *\n INCLUDE SYSLIB (${members})\n/*\n`;

describe.each(['DWFORT', 'FORTGCLG'])('under %s', (procedure) => {
  const run = (statements: string, members: string) => {
    const after = `${including(members)}//GO.FT04F001 DD SYSOUT=A`;
    return new User(new Centre(), 'T4002').run(statements, { procedure, after });
  };

  const talk = `
      CALL DWSTRT
      CALL DWSETU (0, 4)
      CALL DWERMS ('ON')
      WRITE (4,1)
    1 FORMAT (' WRITTEN')
      X = -1.
      Y = SQRT (X)
      CALL DWRITN ('N: $')
      IC = 73
      CALL SCAN (1, -1, IC, N, 1)
      END`;

  it.each([
    ['', 'write error scan'],
    ['DWSETU, DWERMS, DWRDSCAN', 'write error scan'],
    ['DWCOMM, AEREREAD, FIOCSBEP, RDSCAN', 'write error scan'],
    ['AEREREAD, DWCOMM', 'error scan'],
    ['FIOCSBEP', 'write scan'],
    ['FIOCS#, DWERMS', 'write scan'],
    ['RDSCAN, DWRDSCAN', 'write error'],
  ])('"%s" gives the terminal: %s', (members, expected) => {
    const user = run(talk, members);
    const seen = user.dialogue.join();
    const scans = user.centre.job().state === 'running';
    const got = [/WRITTEN/.test(seen) && 'write', /IHC251I/.test(seen) && 'error', scans && 'scan'];
    expect(got.filter(Boolean).join(' ')).toBe(expected);
    if (scans) user.say('1');
    const { listing, abend } = user.centre.job();
    expect(abend).toBe(scans ? null : 'U0425');
    expect(/INCLUDE DW\w+ INSTEAD/i.test(listing)).toBe(expected !== 'write error scan');
  });

  const line = 'CALL GPLOT (4., 4., 4)\nCALL GPSEND (2)\nEND';

  it.each([
    ['', 'CALL DWSTRT\nCALL GPSEND (1)', 'screen'],
    ['', 'CALL GPSEND (1)\nCALL DWSTRT', 'plotter'],
    ['DWPLOT', 'CALL GPSEND (1)\nCALL DWSTRT', 'screen'],
    ['DWPLOS', 'CALL DWSTRT\nCALL GPSEND (1)', 'plotter'],
    ['DWPLOS', "CALL DWSTRT\nCALL PLOTSW ('DISP')\nCALL GPSEND (1)", 'screen'],
    ['DWPLOT, DWPLOS', 'CALL DWSTRT\nCALL GPSEND (1)', 'screen'],
    ['DWPLOS, DWPLOT', 'CALL DWSTRT\nCALL GPSEND (1)', 'plotter'],
  ])('"%s" with %j plots on the %s', (members, start, where) => {
    const user = run(`${start}\n${line}`, members);
    expect(user.centre.job().conditionCode).toBe(0);
    expect(user.vectors()).toEqual(where === 'screen' ? [[0, 0, 0, 275, 275]] : []);
    expect(user.centre.installation.query('plots', {})).toHaveLength(Number(where === 'plotter'));
  });
});

it('a stored load module keeps its choice, through a power cut', () => {
  const centre = new Centre({ onDisk: true });
  const after = `//LKED.SYSLMOD DD DSN=SYS1.LINKLIB(DRAW),DISP=SHR\n${including('DWPLOS')}`;
  const statements = 'CALL DWSTRT\nCALL GPSEND (1)\nCALL GPLOT (4., 4., 4)\nEND';
  centre.submit(fortranJob(statements, { jobClass: 'A', procedure: 'FORTGCL', after }));
  centre.restart();
  const user = new User(centre, 'T4002').join('//DRAW JOB CLASS=I\n// EXEC PGM=DRAW').say();
  expect(user.vectors()).toEqual([]);
  expect(centre.play('show plots')).toContain('PLOT 1 DRAW PLOTTED 1 VECTORS');
});

it('DWPLOT in a job with no terminal says so, and queues nothing', () => {
  const centre = new Centre();
  const statements = 'CALL GPSEND (1)\nCALL GPLOT (4., 4., 4)\nCALL GPSEND (2)\nEND';
  centre.submit(fortranJob(statements, { jobClass: 'A', after: including('DWPLOT') }));
  expect(centre.job().listing).toContain('CALL DWSTRT FIRST');
  expect(centre.installation.query('plots', {})).toEqual([]);
});
