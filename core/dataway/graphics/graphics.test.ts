import { describe, expect, it } from 'vitest';
import { MARK } from '../../protocol';
import { Centre, sampleDeck } from '../../testing/centre';
import { fortranJob, User } from '../testing/user';

const at = (terminal: 'T4002' | 'GT40' | 'TTY1') => new User(new Centre(), terminal);
const complaints = ({ centre }: User) => centre.job().listing.match(/(?<=DW002I LINE )\d+/g) ?? [];

describe('GPLOT', () => {
  it('sends Tektronix bytes at 68.75 points an inch, and only when the buffer is emptied', () => {
    const user = at('T4002');
    user.centre.play('listen T4002 5000');
    user.run(`
      LOGICAL*1 LINE(80)
      CALL DWSTRT
      CALL GPSEND (1)
      CALL GPLOT (4., 8., 3)
      CALL GPLOT (8., 8., 4)
      CALL DWREAD (LINE, L)
      CALL GTEND
      CALL DWCURS (I, J)
      END`);
    expect(user.vectors()).toEqual([]);
    user.say('');
    expect(user.vectors()).toEqual([[MARK.solid, 275, 550, 550, 550]]);
    // 550 is 17 * 32 + 6 and 275 is 8 * 32 + 19. The second address leaves out its high Y.
    const { bytes } = user.centre.installation.query('terminalWire', {
      terminal: 'T4002',
      fromByte: 0,
    });
    expect(Buffer.from(bytes).toString('hex')).toMatch(/1d31662853663146/);
  });

  it('clips to the screen, moves its origin, and goes on from its place after text', () => {
    const user = at('T4002').run(`
      CALL DWSTRT
      CALL DWCAN
      CALL GPSEND (1)
      CALL GPLOT (-4., 4., 3)
      CALL GPLOT (40., 4., 4)
      CALL GPLOT (4., 8., -3)
      CALL GPSUSP
      CALL DWRITE ('TITLE$')
      CALL GPLOT (1., 1., 4)
      CALL GPREST
      CALL GPLOT (4., -8., 4)
      CALL GPSEND (2)
      END`);
    expect(user.vectors()).toEqual([
      [0, 0, 275, 1023, 275],
      [0, 275, 550, 550, 0],
    ]);
    expect(user.lines[0]).toBe('TITLE');
    expect(complaints(user)).toEqual(['9']);
  });

  it('fills writes of 132 bytes', () => {
    const user = at('T4002').run(`
      CALL DWSTRT
      CALL GPSEND (1)
      DO 1 I = 1, 200
    1 CALL GPLOT (I / 20., 5. + 4. * SIN (I / 5.), 4)
      CALL GPSEND (2)
      END`);
    expect(user.vectors()).toHaveLength(200);
    const signals = user.centre.installation.query('terminalSignals', { terminal: 'T4002' });
    expect(
      signals.filter(({ code, bytes }) => code === '01' && bytes === 132).length,
    ).toBeGreaterThan(3);
  });

  it('prints as letters on a teletype, which has no cursor, and says so', () => {
    const user = at('TTY1').run('CALL DWSTRT\nCALL GPSEND (1)\nCALL DWCURS (I, J)\nSTOP 1\nEND');
    expect(user.centre.log('TTY1')).toMatch(/DW001I.*needs the T4002 or the GT40/);
    user.run('CALL DWSTRT\nCALL GPSEND (1)\nCALL GPLOT (4., 8., 3)\nCALL GTEND\nEND');
    expect(user.dialogue).toEqual(['1f(S']);
    expect(user.centre.log('TTY1')).toContain('TTY1 cannot draw');
  });
});

describe('the cursor and XYPLOT', () => {
  it('gives a place in screen points, inches and the units of the graph, and the key', () => {
    const user = at('T4002').run(`
      LOGICAL*1 KEY
      REAL U(3)/0., 50., 100./, V(3)/-1., 0., 3./
      CALL DWSTRT
      CALL XYPAPE (-8., -4., 0., 100., -1., 1.)
      CALL XYLINE (U, V, 3)
      CALL XYSUSP
      CALL DWCURS (IX, IY)
      CALL DWREAC (KEY)
      CALL GPCURS (X, Y)
      CALL XYCURS (P, Q, &2)
      CALL XYCURS (R, S, &1)
      STOP 1
    1 WRITE (6,3) IX, IY, KEY, X, Y, P, Q
      CALL XYEND
    2 STOP
    3 FORMAT (' GOT', 2I4, Z3, 4F7.2)
      END`);
    expect(user.face.terminal.wants).toBe('crosshair');
    // The box is from (2, 1) to (10, 5) inches. The curve leaves by its top, a third of the way on.
    expect(user.vectors().slice(-2)).toEqual([
      [0, 138, 69, 413, 206],
      [0, 413, 206, 504, 344],
    ]);
    expect(user.lines.at(-1)!.trim().split(/ +/)).toEqual(['0', '20', '40', '60', '80', '100']);
    user.centre.play(
      ['1023 767\nT4002> q', '275 550\nT4002>', '550 275\nT4002> A', '100 275\nT4002> A']
        .map((step) => `pen T4002 ${step}\nwait idle`)
        .join('\n'),
    );
    expect(user.centre.job().listing).toMatch(/GOT1023 767 71 +4.00 +8.00 +75.00 +0.50/);
  });
});

describe('the batch plotter', () => {
  const square = 'CALL GPSEND (1)\nCALL GPLOT (4., 0., 4)\nCALL GPLOT (4., 8., 4)';

  it('is where PLOTSW starts, and is not switched in the middle of a plot', () => {
    const user = at('T4002').run(`
      CALL DWSTRT
      ${square}
      CALL PLOTSW ('DISP')
      CALL GPSEND (2)
      CALL PLOTSW ('DISP')
      CALL GPSEND (1)
      CALL GPLOT (4., 4., 4)
      CALL GPSEND (2)
      END`);
    expect(complaints(user)).toEqual(['5']);
    expect(user.vectors()).toEqual([[0, 0, 0, 275, 275]]);
    expect(user.centre.play('show plots')).toBe(
      'PLOT 1 USRJOB PLOTTED 2 VECTORS 4.0 BY 8.0 INCHES',
    );
    user.centre.play('preview 1 on T4002\nwait idle');
    expect(user.vectors()).toEqual([
      [0, 0, 0, 275, 0],
      [0, 275, 0, 275, 550],
    ]);
  });

  it("keeps a batch job's plot through a dry pen and a power cut", () => {
    const centre = new Centre({ onDisk: true });
    centre.play('fail PLOTTER');
    centre.submit(fortranJob(`${square}\nEND`, { jobClass: 'A' }));
    centre.restart();
    expect(centre.installation.query('needs', {})[0]!.title).toBe('1 plot waits for the plotter');
    centre.play('repair PLOTTER\nwait for PLOTTED\nsave svg 1 to plot.svg');
    expect(String(centre.files.get('plot.svg'))).toContain('d="M0 3136L1100 3136L1100 936"');
  });
});

describe('the GT40', () => {
  const STROKE = `
    SUBROUTINE STROKE (X)
    CALL GPREST
    CALL GPLOT (X, 0., 3)
    CALL GPLOT (X, 4., 4)
    CALL GPSUSP
    RETURN
    END`;
  const shown = (user: User) => user.face.screen!.files.map(({ on }) => on);

  it('builds, adds to, erases and switches its display files, in four line types', () => {
    const user = at('GT40').run(`
      CALL DWSTRT
      CALL DWCTLW (0)
      CALL DWCTLW (1, 1000, 16)
      CALL GPSEND (1)
      CALL GPSUSP
      CALL DWCTLW (2, 2)
      CALL STROKE (1.)
      CALL DWCTLW (2, 3)
      DO 1 I = 1, 4
    1 CALL STROKE (4. * I - 4.)
      DO 2 I = 1, 4
      CALL DWCTLW (2, ISIGN (2, 1 - I))
      CALL DWCTLW (8, I - 1)
    2 CALL STROKE (4.)
      CALL DWCTLW (4, 3)
      CALL DWCTLW (9)
      CALL DWCTLW (10)
      CALL DWCURS (I, J)
      CALL DWCTLW (5, 2)
      CALL DWCURS (I, J)
      CALL DWCTLW (3, 2)
      CALL DWCURS (I, J)
      CALL DWCTLW (0)
      CALL DWCURS (I, J)
      END${STROKE}`);
    expect(user.vectors(2)).toEqual(
      [MARK.solid, MARK.longDash, MARK.shortDash, MARK.dotDash].map((kind) => [
        kind,
        275,
        0,
        275,
        275,
      ]),
    );
    // A move and a vector are four bytes each, so two strokes fill file 3.
    expect(user.vectors(3)).toHaveLength(2);
    expect(user.face.terminal.note).toContain('Display file 3 holds 16 bytes and is full');
    expect(user.face).toMatchObject({ bells: 1, screen: { sync: false } });
    expect(shown(user)).toEqual([true, false, true]);
    expect(shown(user.say('A'))).toEqual([true, true, false]);
    expect(shown(user.say('A'))).toEqual([true, false, false]);
    expect(user.say('A').face.screen!.files.map(({ total }) => total)).toEqual([0, 0, 0]);
  });

  it('refuses an allocation that is odd, too large or out of turn', () => {
    const user = at('GT40').run(`
      CALL DWSTRT
      CALL DWCTLW (1, 2, 2)
      CALL DWCTLW (0)
      CALL DWCTLW (1, 3, 2)
      CALL DWCTLW (1, 8000, 8000)
      CALL DWCTLW (1, 8000, 7998)
      CALL DWCTLW (3, 1)
      CALL DWCTLW (6, 1024, 0)
      CALL DWCTLW (11)
      END`);
    expect(complaints(user)).toEqual(['2', '4', '5', '7', '8', '9']);
    expect(user.face.screen!.files.map(({ space }) => space!.sizeBytes)).toEqual([386, 8000, 7998]);
  });

  it('gives its switches and pen to a program that polls, which does not keep the site busy', () => {
    const statements = `
      CALL DWSTRT
      CALL DWCTLW (6, 10, 20)
    1 CALL SWAIT (10)
      CALL DWCTLR (IS, IX, IY)
      IF (IS .GE. 0) GO TO 1
      CALL DWCTLW (7)
      WRITE (6,2) IS, IX, IY
    2 FORMAT (' GOT', 3I7)
      END`;
    const user = at('GT40').run(statements);
    expect(user.face.screen!.pen).toEqual({ x: 10, y: 20 });
    user.centre.play('pen GT40 700 30\nswitches 15 0\nwait idle');
    expect(user.centre.job().listing).toMatch(/GOT -32767 +700 +30/);
    expect(user.face.screen!.pen).toBeNull();
    expect(at('T4002').run(statements).centre.log('T4002')).toContain(
      'this program needs the GT40',
    );
  });

  it("never shows a half-built frame of the library's movie", () => {
    const user = at('GT40').join(sampleDeck('dataway-3-movie.jcl'));
    user.centre.play('wait 1s');
    const frames = new Set<string>();
    for (let look = 0; look < 40; look++) {
      user.centre.play('wait 23ms');
      const [, second, third] = shown(user);
      expect(second).toBe(!third);
      const edges = user.vectors(second ? 2 : 3);
      expect(edges).toHaveLength(30);
      frames.add(edges.join());
    }
    expect(frames.size).toBeGreaterThan(5);
    expect(user.say('?').centre.job()).toMatchObject({ conditionCode: 0 });
    expect(complaints(user)).toEqual([]);
  });
});

describe('files', () => {
  const file = Buffer.from('\x1d"`"@"`0@\x1b\x0c\x1d"`"@0`"@\x1b\x0c', 'latin1');

  it('come at the speed of the line, a page at a time, and the last page stays', () => {
    const user = at('T4002');
    user.centre.files.set('a.tek', file);
    user.centre.play('baud T4002 110\nplay a.tek on T4002\nwait 0.85s');
    expect(user.vectors()).toEqual([]);
    user.centre.play('wait 0.1s');
    expect(user.vectors()).toEqual([[0, 64, 64, 512, 64]]);
    expect(user.say().face.terminal.wants).toBe('page');
    expect(user.say('').vectors()).toEqual([[0, 64, 64, 64, 512]]);
    expect(user.face.terminal.phase).toBe('free');
  });

  it('are refused by a teletype, and by a screen that a job has', () => {
    const user = at('GT40').run('CALL DWSTRT\nCALL DWCURS (I, J)\nEND');
    user.centre.files.set('a.tek', file);
    expect(() => user.centre.play('play a.tek on GT40')).toThrow('USRJOB has GT40');
    expect(() => user.centre.play('play a.tek on TTY1')).toThrow('TTY1 is a teletype');
    expect(() => user.centre.play('pen GT40 1024 0')).toThrow('write pen T4002|GT40 X Y');
  });
});
