import { describe, expect, it } from 'vitest';
import { Centre, sampleDeck } from '../../testing/centre';
import { fortranJob, User } from '../testing/user';

const ECHO = `
  LOGICAL*1 LINE(80)
  CALL DWSTRT
1 CALL DWREAD (LINE, L)
  IF (L .EQ. 0) GO TO 2
  CALL DWRITE (LINE, L)
  GO TO 1
2 CALL DWEND
  END`;

const needs = (centre: Centre) =>
  centre.installation.query('needs', {}).filter(({ id }) => id.startsWith('dataway'));

function takeRemedy(centre: Centre, index = 0): void {
  for (const command of needs(centre)[0]!.remedies[index]!.commands) {
    expect(centre.installation.execute(command).ok).toBe(true);
  }
  centre.play('wait idle');
}

describe('the internal console', () => {
  it('holds a class I job, and has the dialogue of Table 3', () => {
    const centre = new Centre();
    centre.submit(fortranJob(ECHO, { name: 'USRINT' }));
    expect(centre.job().state).toBe('held');
    const user = new User(centre).signOn();
    user.say('?', '$RUN', 'USRINT', '', '$RUN', '', 'hello', '', 'E');
    expect(user.lines).toEqual([
      '$#CONSOLE',
      'ID:',
      '=?',
      'JOB 1 USRINT AWAITING EXEC I PRIO 7 HOLD',
      '=$RUN',
      'JOB:USRINT',
      'JOB RELEASED TO START CLASS I',
      '=',
      'START BY 1',
      '=$RUN',
      'JOB:',
      'JOB 1 USRINT NOW READY (269)',
      'hello',
      'HELLO',
      '',
      '',
      'END OF INTERACTION',
      '=E',
      'END:CONSOLE',
    ]);
    expect(centre.log('SY1')).toMatch(
      /CONSOLE 269 STARTED -- USR[^]*JOB 1 USRINT INTERACTING ON 269/,
    );
    expect(centre.job()).toMatchObject({ state: 'ended', conditionCode: 0 });
    expect(user.face.terminal.phase).toBe('free');
  });

  it("gives the five values of Table 3, by way of the library's calculator", () => {
    const user = new User(new Centre()).join(sampleDeck('dataway-1-calculator.jcl'));
    user.say('SIN 1.4', 'COS 1.4', 'log 4.8', 'EXP 1.56862', 'TAN 0.7', 'LOG -1', 'END');
    const values = user.dialogue.flatMap((line) => / IS +(.*)/.exec(line)?.[1] ?? []);
    expect(values.map((value) => value.replace('E ', 'E+'))).toEqual([
      '9.85450E-01',
      '1.69967E-01',
      '1.56862E+00',
      '4.80002E+00',
      '8.42288E-01',
      'OUT OF RANGE',
    ]);
  });

  it('breaks in at = when the job is ready, but not into a line that is being typed', () => {
    const centre = new Centre();
    centre.submit(fortranJob(ECHO));
    const user = new User(centre).signOn().type('$RUN', '1');
    centre.play('wait for RELEASED\nkeys TTY1 "$D"\nwait idle');
    expect(user.lines).not.toContain('START BY 1');
    user.say(' J1');
    expect(user.lines.slice(-3)).toEqual([
      'JOB 1 USRJOB EXECUTING I PRIO 7 ON SY1',
      'START BY 1',
      '=',
    ]);
  });

  it('refuses what it cannot do, and says why', () => {
    const centre = new Centre();
    centre.submit(fortranJob('END', { name: 'BATCH', jobClass: 'A,TYPRUN=HOLD' }));
    const user = new User(centre).say('HELLO', '$#BASIC');
    expect(user.signals).toEqual(['R05', '7F OK']);
    user.signOn().say('$RUN', 'NONE', '$RUN BATCH', '$RUN', '', '$P', '?');
    expect(user.lines.filter((line) => !/^(=|JOB:|\$#|ID:|HELLO)/.test(line))).toEqual([
      'NOT CONNECTED',
      'ILLEGAL REQUEST',
      'JOB NOT FOUND',
      'JOB NOT CLASS I',
      'NO JOB READY',
      'INVALID COMMAND',
      'NO JOBS',
    ]);
  });

  it('tells the user and the operator when no initiator is free', () => {
    const centre = new Centre();
    centre.play('SY1> $T I,A\nSY2> $P I\nSY3> $P I');
    centre.submit(fortranJob(ECHO));
    const user = new User(centre).signOn().say('$RUN', 'USRJOB');
    expect(user.lines.at(-2)).toBe('NO CLASS I INITIATOR FREE');
    expect(centre.job().state).toBe('held');
    expect(needs(centre)).toMatchObject([
      { level: 'urgent', title: 'USR at TTY1 cannot start USRJOB' },
    ]);
    takeRemedy(centre);
    expect(needs(centre)).toEqual([]);

    // There is now one initiator for class I, and the first job to be released has it.
    centre.submit(fortranJob(ECHO, { name: 'SECOND' }));
    user.say('$RUN', 'USRJOB', '$RUN', 'SECOND');
    expect([centre.job('USRJOB').state, centre.job('SECOND').state]).toEqual(['running', 'held']);
  });

  it('reports a job that ends without reaching the terminal', () => {
    const centre = new Centre();
    centre.submit(fortranJob('CALL DWSTRT (\nEND'));
    const user = new User(centre).signOn().say('$RUN', 'USRJOB', '$RUN', '');
    expect(user.lines.slice(-2)).toEqual(['JOB 1 USRJOB ENDED - COND CODE 8', '=']);
  });

  it('serves four users at once, and keeps their jobs apart', () => {
    const centre = new Centre();
    const users = (['TTY1', 'TTY2', 'T4002', 'GT40'] as const).map((name, index) =>
      new User(centre, name).signOn(`U${index}`).join(fortranJob(ECHO, { name: `JOB${name}` })),
    );
    users[0]!.say('', '$RUN', 'JOBTTY2');
    expect(users[0]!.lines.at(-2)).toBe('JOB IN USE');
    for (const user of users.slice(1)) user.type(`to ${user.terminal}`);
    centre.play('wait idle\nSY1> $D DW');
    for (const { dialogue, terminal } of users.slice(1)) {
      expect(dialogue).toEqual([`to ${terminal}`, `TO ${terminal}`]);
    }
    expect(centre.log('SY1')).toMatch(/269 TTY1 +U0 +CONSOLE.*\n26A TTY2 +U1 +JOB 2 JOBTTY2/);
  });

  it('lets the operator take a job whose user is not there, and send a message', () => {
    const centre = new Centre();
    centre.submit(fortranJob(ECHO), 'SY1> $A J1\nwait idle');
    expect(needs(centre)[0]!.title).toContain('waits for a user who is not signed on');
    takeRemedy(centre);
    const user = new User(centre);
    expect(user.face.terminal).toMatchObject({ phase: 'interacting', wants: 'line' });
    centre.play("wait 21m\nSY1> $DM TTY1,'Please finish'");
    expect(needs(centre)).toMatchObject([{ level: 'waiting' }]);
    takeRemedy(centre);
    expect(user.lines.slice(-4)).toEqual([
      'END OF INTERACTION',
      'OPERATOR: PLEASE FINISH',
      'JOB 1 USRJOB ENDED - ABEND S222',
      '=',
    ]);
  });
});

describe('faults', () => {
  it.each(['fail TTY1', 'fail PDP9L', 'SY1> $E TTY1'])(
    '%s ends the job through DWEXIT and frees the terminal',
    (line) => {
      const centre = new Centre();
      const user = new User(centre).run(ECHO);
      centre.play(`${line}\nwait idle\nrepair TTY1\nrepair PDP9L`);
      expect(centre.job()).toMatchObject({ state: 'ended', abend: null });
      expect(centre.job().listing).toMatch(
        /DW001I PERMANENT I\/O ERROR ON 269, COMMAND 02, STATUS 0E: /,
      );
      expect(user.face.terminal).toMatchObject({ phase: 'free', user: null, job: null });
      expect(user.run(ECHO).say('again').dialogue).toEqual(['again', 'AGAIN']);
    },
  );

  it('a terminal that hangs holds its job up, and loses nothing', () => {
    const centre = new Centre();
    const user = new User(centre).run(ECHO).type('first');
    centre.play('fail TTY1 hang\nwait idle');
    expect(user.dialogue).toEqual(['first']);
    expect(needs(centre)).toMatchObject([{ level: 'urgent', title: 'USR is stuck at TTY1' }]);
    takeRemedy(centre);
    expect(user.dialogue).toEqual(['first', 'FIRST']);
    expect(user.signals.slice(-4)).toEqual(['05 BUSY', 'R03', '05 OK', '02 BUSY']);
  });

  it("calls the user's own DWMSG and DWEXIT, even from inside a READ", () => {
    const centre = new Centre();
    new User(centre).run(`
      CALL DWSTRT
      CALL DWSETU (5, 0)
      READ (5,1) X
    1 FORMAT (F5.0)
      END
      SUBROUTINE DWMSG (TEXT, L)
      WRITE (6,1) TEXT
    1 FORMAT (' MY MESSAGE ', A4)
      RETURN
      END
      SUBROUTINE DWEXIT
      WRITE (6,1)
    1 FORMAT (' MY', ' EXIT')
      RETURN
      END`);
    centre.play('fail TTY1\nwait idle');
    expect(centre.job().listing).toMatch(/MY MESSAGE DW00\s+MY EXIT/);
    expect(centre.job().abend).toBe('S0C1');
  });

  it('gives the terminal back when its system fails, and starts afresh after a power cut', () => {
    const centre = new Centre({ onDisk: true });
    const user = new User(centre).run(ECHO);
    centre.play('fail SY1\nwait idle');
    expect(user.lines.slice(-2)).toEqual(['END OF INTERACTION', '=']);
    user.say('$RUN', '1', '$RUN', '', 'one');
    expect(user.dialogue).toEqual(['one', 'ONE']);

    centre.restart();
    expect(user.face.terminal.phase).toBe('free');
    expect(user.signOn().say('$RUN', '1', '$RUN', '', 'two').dialogue).toEqual(['two', 'TWO']);
  });
});
