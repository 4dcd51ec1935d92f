/** The procedures, the linkage editor and a running program, in real jobs. */

import { describe, expect, test } from 'vitest';
import { SECOND } from '../../protocol';
import { Centre } from '../../testing/centre';
import { cards, lastJob, runProgram, runSteps } from '../steps/testing/jobs';

const say = (text: string) => `PRINT 1\n1 FORMAT (' ${text}')`;
const main = (text: string, ...calls: string[]) =>
  [say(text), ...calls.map((name) => `CALL ${name}`), 'END'].join('\n');
const subroutine = (name: string, text: string, ...calls: string[]) =>
  `SUBROUTINE ${name}\n${main(text, ...calls).replace(/END$/, 'RETURN\nEND')}`;

const NEW_LIBRARY = 'DISP=(NEW,CATLG),UNIT=3330,\n// VOL=SER=NWS205,SPACE=(TRK,(20,20,5))';
const PRINTER = '//FT06F001 DD SYSOUT=A';

const stepsRun = (listing: string) =>
  [...listing.matchAll(/^IEF236I ALLOC\. FOR \S+ RUN\.(\S+)/gm)].map(([, name]) => name).join();

describe('procedures', () => {
  test.each([
    ...['FORTGC', 'FORTHC', 'NFORXC'].map((name) => [name, 'FORT']),
    ...['FORTGCL', 'FORTHCL', 'NFORXCL'].map((name) => [name, 'FORT,LKED']),
    ...['FORTGCLG', 'FORTHCLG', 'NFORXCLG'].map((name) => [name, 'FORT,LKED,GO']),
    ...['FORTGCLD', 'FORTHCLD'].map((name) => [name, 'FORT,GO']),
  ])('%s has the steps %s', (name, steps) => {
    const job = runSteps(new Centre(), `//RUN EXEC ${name}\n//FORT.SYSIN DD *\n${main('HI')}`);
    expect([job.conditionCode, stepsRun(job.listing)]).toEqual([0, steps]);
    expect(job.printed()).toEqual(steps.endsWith('GO') ? [' HI'] : []);
  });

  test.each(['FORTGLG', 'FORTHLG'])('%s runs the cards that DECK punched', (name) => {
    const centre = new Centre();
    const punched = runSteps(centre, `// EXEC FORTGC,PARM=DECK\n//SYSIN DD *\n${main('HI')}`)
      .printed('SYSPUNCH')
      .map((line) => `|${line.slice(1)}`);
    const link = (deck: string[]) =>
      runSteps(centre, [`//RUN EXEC ${name}`, '//LKED.SYSIN DD *', ...deck].join('\n'));
    expect(link(punched).printed()).toEqual([' HI']);
    expect(link(punched.map((card) => card.replace('HI', 'HO'))).listing).toContain('NSH552I');
  });

  test('one job can compile in parts, and run two programs', () => {
    const job = runSteps(
      new Centre(),
      `
      //PART EXEC FORTHC
      //FORT.SYSIN DD *
      ${subroutine('SUB', 'SUB')}
      //ONE EXEC FORTGCLG
      //FORT.SYSIN DD *
      ${main('ONE', 'SUB')}
      //TWO EXEC FORTGCLG
      //FORT.SYSIN DD *
      ${main('TWO')}`,
    );
    expect(job.printed(), job.listing).toEqual([' ONE', ' SUB', ' TWO']);
  });

  test('the overrides that decks from MVS carry are accepted', () => {
    const job = runSteps(
      new Centre(),
      `
      //RUN EXEC FORTHCLG,SOUT='*',REGION.FORT=384K,PARM.FORT='OPT=2,LIST'
      //FORT.SYSLIN DD UNIT=SYSSQ
      //FORT.SYSABEND DD SYSOUT=A
      //FORT.SYSIN DD *
      PRINT 1
      1 FORMAT (T160,'WIDE')
      END
      //LKED.SYSLIB DD DSN=SYS1.FORTLIB,DISP=SHR
      //GO.FT06F001 DD SYSOUT=*,DCB=(RECFM=FBA,LRECL=166,BLKSIZE=16600)
      //GO.SYSIN DD DUMMY`,
    );
    expect(job.printed(), job.listing).toEqual(['WIDE'.padStart(163)]);
  });
});

describe('compile errors', () => {
  const DECK = `//TEST JOB\n${cards(`
    //RUN EXEC FORTGCLG
    //FORT.SYSIN DD *
    C TWO FAULTS
    X = 1 + * 2
    PRINT 1
    1 FORMAT (1X,Q5)
    END`)}`;

  test('are marked in the listing, and nothing is linked', () => {
    const centre = new Centre();
    centre.submit(DECK);
    const job = lastJob(centre);
    const lines = job.printed('SYSPRINT');
    const marked = lines.flatMap((line, at) =>
      line.trim() === '$' ? [lines[at - 1]![line.indexOf('$')]] : [],
    );
    expect([job.conditionCode, stepsRun(job.listing), marked]).toEqual([8, 'FORT', ['*', 'Q']]);
  });

  test("reach the deck editor at the deck's own lines", () => {
    expect(new Centre().installation.query('checkDeck', { text: DECK })).toMatchObject([
      { line: 5, column: 15, severity: 'error' },
      { line: 7, column: 18, severity: 'error' },
    ]);
  });

  test('a step with no source says where it goes', () => {
    const job = runSteps(new Centre(), '//RUN EXEC FORTGCLG');
    expect([job.conditionCode, stepsRun(job.listing)]).toEqual([16, 'FORT']);
    expect(job.listing).toContain('//FORT.SYSIN DD *');
  });
});

describe('libraries', () => {
  const keep = (centre: Centre, source: string, control: string, disp = 'DISP=OLD') =>
    runSteps(
      centre,
      `// EXEC FORTGCL,PARM.LKED=NCAL
      //FORT.SYSIN DD *
      ${source}
      //LKED.SYSLMOD DD DSN=MY.LOAD,${disp}
      //LKED.SYSIN DD *
      | ${control}`,
    );
  const later = (centre: Centre, name: string) =>
    runSteps(centre, `// EXEC PGM=${name}\n//STEPLIB DD DSN=MY.LOAD,DISP=SHR\n${PRINTER}`);

  test('a kept module runs from STEPLIB or JOBLIB, also after a restart', () => {
    const centre = new Centre({ onDisk: true });
    expect(keep(centre, main('KEPT'), 'NAME PROG', NEW_LIBRARY).conditionCode).toBe(0);
    expect(later(centre, 'PROG').printed()).toEqual([' KEPT']);
    centre.restart();
    const steps = `//JOBLIB DD DSN=MY.LOAD,DISP=SHR\n// EXEC PGM=PROG\n${PRINTER}`;
    expect(runSteps(centre, steps).printed()).toEqual([' KEPT']);
    expect(runSteps(centre, '// EXEC PGM=PROG').abend).toBe('S806');
  });

  test('only NAME x(R) replaces a member', () => {
    const centre = new Centre();
    keep(centre, main('FIRST'), 'NAME PROG', NEW_LIBRARY);
    expect(keep(centre, main('SECOND'), 'NAME PROG').listing).toContain('IEW0421');
    expect(later(centre, 'PROG').printed()).toEqual([' FIRST']);
    keep(centre, main('THIRD'), 'NAME PROG(R)');
    expect(later(centre, 'PROG').printed()).toEqual([' THIRD']);
  });

  test('SYSLIB is searched for what is called, and for what that calls', () => {
    const centre = new Centre();
    keep(centre, subroutine('A', 'A', 'B'), 'NAME A', NEW_LIBRARY);
    keep(centre, subroutine('B', 'B'), 'NAME B');
    const job = runProgram(
      centre,
      `\n${main('MAIN', 'A')}\n//LKED.SYSLIB DD\n// DD DSN=MY.LOAD,DISP=SHR`,
    );
    expect(job.printed(), job.listing).toEqual([' MAIN', ' A', ' B']);
  });

  test('INCLUDE takes an old module, and a new subroutine replaces its own', () => {
    const centre = new Centre();
    keep(centre, `${main('MAIN', 'A')}\n${subroutine('A', 'OLD')}`, 'NAME PROG', NEW_LIBRARY);
    const job = runProgram(
      centre,
      `
      ${subroutine('A', 'NEW')}
      //LKED.MINE DD DSN=MY.LOAD,DISP=SHR
      //LKED.SYSIN DD *
      | INCLUDE MINE(PROG)
      | ENTRY MAIN`,
    );
    expect(job.printed(), job.listing).toEqual([' MAIN', ' NEW']);
  });

  test("a kept program's own MAX can be replaced, though the standard one would not do", () => {
    const centre = new Centre();
    const max = (text: string) => `FUNCTION MAX(K)\nMAX = K\n${main(text)}`;
    keep(centre, `I = MAX(1)\nEND\n${max('OLD')}`, 'NAME PROG', NEW_LIBRARY);
    keep(centre, max('NEW'), 'INCLUDE SYSLMOD(PROG)\n| NAME PROG(R)');
    expect(later(centre, 'PROG').printed()).toEqual([' NEW']);
  });

  test.each(['FORTGCLG', 'FORTGCLD'])('%s reports an unresolved name and does not run', (name) => {
    const job = runSteps(new Centre(), `// EXEC ${name}\n//SYSIN DD *\n${main('RAN', 'PLOT')}`);
    expect([job.conditionCode, job.printed()]).toEqual([8, []]);
    expect(job.listing).toMatch(/IEW0132 PLOT .*\n.*MAIN calls PLOT/);
  });

  test('a call that was left unresolved is an S0C1 when it is reached', () => {
    const centre = new Centre();
    expect(keep(centre, main('RAN', 'PLOT'), 'NAME PROG', NEW_LIBRARY).conditionCode).toBe(4);
    const job = later(centre, 'PROG');
    expect([job.abend, job.printed()]).toEqual(['S0C1', [' RAN']]);
    expect(job.summary).toContain('which was never linked with it. It was at line');
  });
});

test.each([
  ['compiler', 'FORTGC', 'FORT'],
  ['linkage editor', 'FORTGCL', 'LKED'],
])('the operator can cancel the %s in the middle of a long deck', (_, procedure, step) => {
  const centre = new Centre();
  const { installation } = centre;
  const source = `${'K = K + 1\n'.repeat(3000)}END`;
  centre.submit(cards(`//TEST JOB\n//RUN EXEC ${procedure}\n//FORT.SYSIN DD *\n${source}`), '');

  // Nothing else makes so many events at one instant.
  let [atUs, events] = [0, 0];
  const stop = () => {
    [atUs, events] = [installation.nowUs, installation.nowUs === atUs ? events + 1 : 0];
    return events === 40 && stepsRun(centre.job().listing).endsWith(step);
  };
  expect(installation.advance({ stop })).toBe('stopped');
  const { system, number } = centre.job();
  centre.play(`${system}> $C J${number}\nwait idle`);
  expect(centre.job().abend).toBe('S222');
  expect(centre.job().listing).not.toContain('ADDED TO DATA SET');
});

describe('a running program', () => {
  const LOOP = `\n${say('LOOPING')}\n2 N = N + 1\nGO TO 2\nEND`;

  test('STOP n is the condition code that later steps test', () => {
    const job = runProgram(
      new Centre(),
      '\nSTOP 12\nEND\n//NEXT EXEC PGM=NOSUCH,COND=(12,EQ,RUN.GO)',
    );
    expect([job.conditionCode, job.abend]).toEqual([12, null]);
  });

  test('PAUSE waits for a reply', () => {
    const centre = new Centre();
    const job = runProgram(centre, `\nPAUSE 'CHANGE THE PAPER'\n${main('ON')}`, 'wait 1h');
    expect([job.state, job.printed()]).toEqual(['running', []]);
    const [, id] = /(\d+) IHC001A PAUSE CHANGE THE PAPER/.exec(centre.log())!;
    centre.play(`${job.system}> R ${id},'GO'\nwait idle`);
    expect(lastJob(centre).printed()).toEqual([' ON']);
  });

  test('TIME= ends a loop, at the same instant in every run', () => {
    const [first, second] = [1, 2].map(() =>
      runSteps(new Centre(), `// EXEC FORTGCLG,TIME.GO=(0,2)\n//SYSIN DD *${LOOP}`),
    );
    expect([first!.abend, first!.printed()]).toEqual(['S322', [' LOOPING']]);
    expect(first!.listing).toMatch(/GO *\/ STOP .* CPU +0MIN 02\.0\dSEC/);
    expect(second!.endedAtUs).toBe(first!.endedAtUs);
  });

  test('the same work is charged more on the 91 than on a 195', () => {
    const [on195, on91] = ['A', 'D'].map((jobClass) => {
      const centre = new Centre();
      const steps = '// EXEC FORTGCLG\n//SYSIN DD *\nDO 1 I = 1,2000000\n1 X = X + 1\nEND';
      centre.submit(`//TEST JOB CLASS=${jobClass}\n${cards(steps)}`);
      const { system, listing } = lastJob(centre);
      return { system, seconds: Number(/GO *\/ STOP .* CPU +0MIN ([\d.]+)SEC/.exec(listing)![1]) };
    });
    expect([on195!.system, on91!.system]).toEqual([expect.stringMatching(/^SY/), 'M91']);
    expect(on195!.seconds).toBeGreaterThan(0.1);
    expect(on91!.seconds).toBeGreaterThan(1.5 * on195!.seconds);
  });

  test('the operator can cancel a loop', () => {
    const centre = new Centre();
    const job = runSteps(centre, `// EXEC FORTGCLG,TIME=1440\n//SYSIN DD *${LOOP}`, 'wait 20s');
    expect(job.state).toBe('running');
    centre.play(`${job.system}> $C J${job.number}\nwait idle`);
    expect(lastJob(centre)).toMatchObject({ abend: 'S222' });
    expect(lastJob(centre).printed()).toEqual([' LOOPING']);
    expect(lastJob(centre).endedAtUs).toBeLessThan(30 * SECOND);
  });

  test('one that prints for ever is an S722', () => {
    const centre = new Centre();
    centre.submit(
      `//TEST JOB\n${cards(`// EXEC FORTGCLG\n//SYSIN DD *\n2 ${say('')}\nGO TO 2\nEND`)}`,
    );
    expect(centre.installation.query('jobs', { limit: 1 })).toMatchObject([{ abend: 'S722' }]);
  });

  test('an address outside the region is an S0C4 that names the line', () => {
    const job = runProgram(new Centre(), '\nDIMENSION A(1)\nI = 400000000\nA(I) = 1\nEND');
    expect(job.abend).toBe('S0C4');
    expect(job.listing).toMatch(/line 3 of MAIN/i);
  });
});
