import { describe, expect, it } from 'vitest';
import { Centre, sampleDeck } from '../../testing/centre';
import { linesToRun, type TerminalName, terminalsFor, withFreeJobName } from '../contract';
import { fortranJob, User } from '../testing/user';

const [CALCULATOR, GRAPH, MOVIE, SKETCHPAD] = [
  '1-calculator',
  '2-graph',
  '3-movie',
  '4-sketchpad',
].map((name) => sampleDeck(`dataway-${name}.jcl`)) as [string, string, string, string];

const offers = (user: User): string[] => user.face.terminal.suggestions.map(({ label }) => label);

/** Does what a window's button does: reads the deck in, and types the whole dialogue ahead. */
function press(centre: Centre, name: TerminalName, deck: string): User {
  const { installation } = centre;
  const [job] = installation.execute({ type: 'submit', file: 'ready.jcl', deck }).jobs!;
  for (const line of linesToRun({ name, user: null }, String(job))) installation.execute(line);
  return new User(centre, name);
}

describe('one deck at two terminals', () => {
  it('runs at both under two names, and each guest gets the job that was started there', () => {
    const centre = new Centre();
    const first = press(centre, 'TTY1', CALCULATOR);
    const second = press(centre, 'GT40', withFreeJobName(CALCULATOR, new Set(['CALC'])));
    centre.play('wait idle');
    expect([first, second].map(({ face }) => face.terminal.job)).toEqual([
      { number: 1, name: 'CALC' },
      { number: 2, name: 'CALC2' },
    ]);
    expect(first.lines.join()).not.toContain('START BY 2');
  });

  it('gets a name that is free and fits its field', () => {
    const taken = new Set(['EIGHTCHR', 'EIGHTCH2']);
    expect(withFreeJobName('//EIGHTCHR JOB\n//A  EXEC', taken)).toBe('//EIGHTCH3 JOB\n//A  EXEC');
    expect(withFreeJobName(CALCULATOR, taken)).toBe(CALCULATOR);
  });

  it('says so when the second waits for its namesake, and runs it afterwards', () => {
    const centre = new Centre();
    const first = new User(centre).join(CALCULATOR);
    centre.submit(CALCULATOR);
    const second = new User(centre, 'TTY2').signOn('TWO').say('$RUN CALC');
    expect(second.lines.at(-2)).toBe('JOB 2 WAITS FOR JOB 1 - SAME NAME');
    expect(second.face.terminal.note).toContain('under another job name');
    first.say('END');
    expect(second.say('$RUN', '').face.terminal.job).toEqual({ number: 2, name: 'CALC' });
  });

  it('still lets one ID release a job at one terminal and join it at another', () => {
    const centre = new Centre();
    centre.submit(GRAPH);
    const teletype = new User(centre).signOn().say('$RUN GRAPH');
    expect(offers(teletype)).not.toContain('Join GRAPH');
    expect(centre.log('TTY1')).toContain('GRAPH is written for the T4002 or the GT40');
    const screen = new User(centre, 'T4002').signOn().say('$RUN', '');
    expect(screen.face.terminal.wants).toBe('crosshair');
  });
});

describe('a terminal', () => {
  it.each([
    ['TTY1', ['CALC']],
    ['T4002', ['CALC', 'GRAPH']],
    ['GT40', ['CALC', 'GRAPH', 'MOVIE', 'SKETCH']],
  ] as const)('%s offers only %j', (name, jobs) => {
    const centre = new Centre();
    centre.submit([CALCULATOR, GRAPH, MOVIE, SKETCHPAD].join(''));
    const user = new User(centre, name).signOn().say();
    expect(offers(user).slice(0, -2)).toEqual(jobs.map((job) => `Run ${job}`));
    expect(offers(user.say('$RUN'))).toEqual(jobs);
  });

  it.each([
    ['C     CALL DWCTLR (IS)', 3],
    ['      CALL DWCTLW (0)\n      CALL DWCTLW (10)', 3],
    ["      CALL PLOTSW ('CALC')\n      CALL GPSEND (1)", 3],
    ['      call gpsend (1)', 2],
    ['      IF (I .GT. 0) CALL DW\n     1CTLW (1, 20, 20)', 1],
  ])('is told from the calls in %j', (source, kinds) => {
    expect(terminalsFor(source.split('\n'))).toHaveLength(kinds);
  });

  it('is chosen to suit a job whose user is not there', () => {
    const centre = new Centre();
    centre.submit(SKETCHPAD, 'SY1> $A J1\nwait idle');
    const needs = centre.installation.query('needs', {}).filter(({ jobs }) => jobs?.includes(1));
    expect(needs.map(({ remedies }) => remedies[0]!.label)).toEqual(['Take it at GT40']);
  });

  it('points to the listing of a deck that does not compile, until another job starts', () => {
    const centre = new Centre();
    const user = press(centre, 'TTY1', fortranJob('CALL DWSTRT (\nEND')).say();
    expect(user.face.terminal.failedJob).toMatchObject({ number: 1, name: 'USRJOB' });
    expect(user.face.terminal.note).toContain('condition code 8');
    const [line] = /show listing \d+/.exec(centre.log('TTY1'))!;
    expect(centre.play(line)).toContain('CALL DWSTRT (');
    expect(user.join(CALCULATOR).face.terminal.failedJob).toBeNull();
  });
});

describe('the calculator', () => {
  it('answers every line that it cannot work out, and is ready for the next', () => {
    const answers = {
      'EXP 1E99': 'SCAN: 1E99 IS TOO LARGE',
      'SQRT X': 'SCAN: X IS NOT A NUMBER',
      SQRT: 'GIVE ONE NUMBER, AS IN SQRT 2',
      'SQRT 1,000': 'GIVE ONE NUMBER, AS IN SQRT 2',
      TABLE: 'GIVE A FUNCTION, FROM, TO AND STEP',
      'TABLE SIN 0 3': 'GIVE A FUNCTION, FROM, TO AND STEP',
      'TABLE SIN 0 3 0': 'THE STEP MUST REACH THE END WITHIN 10000 LINES',
      'TABLE SIN 3 0 1': 'THE STEP MUST REACH THE END WITHIN 10000 LINES',
      'TABLE SIN -7E75 7E75 1': 'THE STEP MUST REACH THE END WITHIN 10000 LINES',
    };
    const user = new User(new Centre()).join(CALCULATOR).say(...Object.keys(answers), 'END');
    expect(user.dialogue.slice(3)).toEqual([
      ...Object.entries(answers).flatMap(([line, answer]) => [`* ${line}`, answer]),
      '* END',
      'GOOD NIGHT',
    ]);
  });

  it('counts down a table, and ends at the third empty line in a row', () => {
    const user = new User(new Centre()).join(CALCULATOR).say('', '', 'TABLE SQRT 9 4 -5', '', '');
    const roots = user.dialogue.flatMap((line) => / IS +(\d)\.00000/.exec(line)?.[1] ?? []);
    expect(roots).toEqual(['3', '2']);
    expect(user.say().face.terminal.wants).toBe('line');
    expect(user.say('').centre.job()).toMatchObject({ state: 'ended', conditionCode: 0 });
  });

  it("differs from a user's program, whose SCAN reads on and says what it still wants", () => {
    const user = new User(new Centre()).run('CALL DWSTRT\nIC = 73\nCALL SCAN (2,-1,IC,X,1)\nEND');
    expect(user.say('1E99').dialogue.at(-1)).toBe('SCAN: 1E99 IS TOO LARGE, AND IS PASSED OVER');
    expect(user.face.terminal.note).toBe('USRJOB still wants a number.');
  });
});

describe('the sketchpad', () => {
  /** The second stroke begins 10 points from the end of the first, and has a leap in it. */
  const STROKES = ['100 100 down', '130 100 drag', '130 110 down', '400 110 drag', '400 300 drag'];
  const DRAWN = [
    [0, 100, 100, 130, 100],
    [0, 130, 110, 400, 110],
    [0, 400, 110, 400, 300],
  ];

  function sketch(moves: string[], between = '', centre = new Centre()): User {
    const user = new User(centre, 'GT40').join(SKETCHPAD);
    const lines = moves.flatMap((move) => [`pen GT40 ${move}`, between]);
    centre.play(['wait 1s', ...lines, 'wait 2s'].join('\n'));
    return user;
  }

  it.each(['', 'wait 15ms', 'wait 5s'])('draws the same strokes with %j between moves', (wait) => {
    expect(sketch(STROKES, wait).vectors()).toEqual(DRAWN);
  });

  it('takes a leap after a rest for a new stroke, if the pen line does not say', () => {
    const user = sketch(['100 100', '130 100', '400 110', '420 110'], 'wait 1s');
    expect(user.vectors()).toEqual([DRAWN[0], [0, 400, 110, 420, 110]]);
  });

  it('waits, and says why, if switch 15 is up when it starts', () => {
    const centre = new Centre();
    centre.play('switches 15');
    const user = sketch([], '', centre);
    expect(user.lines).toEqual(['SWITCH 15 IS UP. PUT IT DOWN TO BEGIN. ? ENDS']);
    centre.play('switches off\nwait 1s');
    expect(user.lines[0]).toContain('DRAW WITH THE PEN');
    centre.play('switches 15\nwait idle');
    expect(centre.job()).toMatchObject({ state: 'ended', conditionCode: 0 });
  });

  it('says that switch 14 has erased, and erases nothing more when it comes down', () => {
    const user = sketch(STROKES);
    user.centre.play('switches 14\nwait 1s\nredraw GT40');
    expect(user.lines[2]).toBe('ERASED. PUT SWITCH 14 DOWN TO GO ON');
    user.centre.play('switches off\nwait 1s');
    expect(user.lines).toHaveLength(2);
    expect(user.vectors()).toEqual(DRAWN);
    user.centre.play('switches 14\nwait 1s\nswitches 15\nwait idle');
    expect(user.centre.job().listing).not.toContain('DW002I');
  });

  it('has its drawing brought back after switch 14, PAGE or a power cut', () => {
    const user = sketch(STROKES, '', new Centre({ onDisk: true }));
    const { centre } = user;
    for (const slip of ['switches 14\nwait 1s\nswitches off\nwait 1s', 'page GT40', 'powercut']) {
      expect(user.face.terminal.canRedraw).toBe(false);
      centre.play(slip);
      expect(user.vectors()).toEqual([]);
      centre.play('redraw GT40');
      expect(user.vectors()).toEqual(DRAWN);
    }
  });
});

describe('the graph', () => {
  it('keeps its readings when their column is full, and says that a copy went to the plotter', () => {
    const user = new User(new Centre(), 'T4002').join(GRAPH).say(...Array<string>(31).fill('X'));
    expect(user.lines.filter((line) => line.includes('F('))).toHaveLength(30);
    expect(user.lines.join()).toContain('FULL. PRESS N');
    expect(user.say('P').lines[1]).toBe('A COPY HAS GONE TO THE PLOTTER');
  });
});

describe('the movie', () => {
  it('says why it has stopped when it runs out of frames', () => {
    const user = new User(new Centre(), 'GT40').join(MOVIE.replace('= 1, 1500', '= 1, 3')).say();
    expect(user.lines[0]).toBe('THAT WAS THE LAST OF 1500 FRAMES');
  });
});
