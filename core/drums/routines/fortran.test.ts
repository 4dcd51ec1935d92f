import { describe, expect, it } from 'vitest';
import { Centre, sampleDeck } from '../../testing/centre';

const DRUM_DDS = '//GO.DSET1 DD UNIT=2301,SPACE=(CYL,2)\n//GO.DSET2 DD UNIT=2301,SPACE=(CYL,2)';

/**
 * Writes four planes of the report's size, two at a time, in which plane K is all K. Then runs
 * `statements`, in which `T(choice, half of VAR, recnum)` calls TRANSF and `SHOW` prints the first
 * and last words of each half.
 */
function deck(statements: string[], dds = DRUM_DDS): string {
  const body = statements.map((text) =>
    text
      .replace(
        /^T\((.*),(.*),(.*)\)$/,
        'CALL TRANSF($1,$2*38400,$3,NN,VAR,TABLE,DIM)\n      NN = 2',
      )
      .replace(/^SHOW$/, 'WRITE (6,1) VAR(1), VAR(38400), VAR(38401), VAR(76800)'),
  );
  return `//OWN JOB ,CLASS=D
//S EXEC FORTGCLG
//FORT.SYSIN DD *
      INTEGER VAR(76800), TABLE(16), DIM(4)
      DATA DIM /2, 4, 19200, 16/, NN /1/
    1 FORMAT (' SEEN', 4I6)
      DO 3 M = 1, 2
      DO 2 I = 1, 76800
    2 VAR(I) = 2 * M - 1 + (I - 1) / 38400
    3 CALL SETDRM (2, M, DIM, VAR, TABLE)
${body.map((text) => `      ${text}`).join('\n')}
      STOP
      END
/*
${dds}`;
}

function run(statements: string[], dds?: string) {
  const centre = new Centre();
  centre.submit(deck(statements, dds));
  const job = centre.job();
  const seen = [...job.listing.matchAll(/^ ?SEEN(.*)/gm)].map(([, words]) =>
    words!.trim().replace(/ +/g, ' '),
  );
  return { ...job, seen };
}

describe('SETDRM', () => {
  it('notes each TTR in TABLE, and reads the planes back', () => {
    const read = (stasto: number) => [`CALL SETDRM (1, ${stasto}, DIM, VAR, TABLE)`, 'SHOW'];
    const { seen } = run([
      ...read(1),
      ...read(2),
      'I = TABLE(16) / 65536',
      'WRITE (6,1) TABLE(1), TABLE(2), I',
    ]);
    expect(seen).toEqual(['1 1 2 2', '3 3 4 4', `${0x100} ${0x1_0100} 15`]);
  });
});

describe('TRANSF', () => {
  it('leaves the buffer stale until the read has been waited for', () => {
    expect(run(['T(4,0,5)', 'SHOW', 'T(3,0,1)', 'SHOW']).seen).toEqual(['3 3 4 4', '2 2 4 4']);
  });

  it('writes what is in the buffer when the record passes, not when it was called', () => {
    const { seen } = run(['T(5,0,1)', 'VAR(38400) = 99', 'T(6,1,1)', 'T(3,0,1)', 'SHOW']);
    expect(seen).toEqual(['3 99 3 99']);
  });

  it('does as Table II says for all eight choices', () => {
    const { seen, conditionCode } = run([
      'T(4,0,1)',
      'T(1,1,5)',
      'SHOW',
      'T(2,0,13)',
      'SHOW',
      'T(7,1,9)',
      'T(6,1,13)',
      'T(3,0,1)',
      'SHOW',
      'T(5,0,5)',
      'T(8,0,1)',
      'T(4,0,9)',
      'T(1,1,5)',
      'T(3,0,1)',
      'SHOW',
    ]);
    expect([conditionCode, ...seen]).toEqual([0, '1 1 4 4', '1 1 2 2', '1 1 1 1', '2 2 1 1']);
  });

  it('ends in an operation exception and a dump if a chain crosses a cylinder', () => {
    const { abend, summary, listing } = run(['T(4,0,7)', 'T(3,0,1)']);
    expect(abend).toBe('S0C1');
    expect(summary).toMatch(/file mask stopped a chain .* cylinder 1/);
    expect(listing).toMatch(
      /ECBR1 IS X'41'[^]*86 \w{6} 40 00 4B00 {2}READ DATA, MT {2}<-- LAST USED/,
    );
  });

  it.each<[string[], string, RegExp]>([
    [['T(2,0,1)'], 'S522', /has none to wait for/],
    [['T(4,0,1)', 'T(3,0,1)', 'T(3,0,1)'], 'S522', /for ever/],
    [['T(4,0,1)', 'T(4,1,5)'], 'U0118', /last read still ran/],
    [['T(9,0,1)'], 'S0C1', /9 as CHOICE/],
    [['T(4,0,14)'], 'S0C4', /RECNUM, which must be from 1 to 13/],
    [['T(4,-50,1)', 'T(3,0,1)'], 'S0C1', /outside the program's storage/],
    [['NN = 0', 'T(4,0,1)'], 'S400', /NN=1/],
    [['TABLE(1) = 99 * 65536', 'T(4,0,1)', 'T(3,0,1)'], 'S0C1', /outside the data set/],
    [['DIM(3) = 19196', 'T(4,0,1)', 'T(3,0,1)'], 'S0C1', /not of the length/],
    [['DIM(3) = 20431', 'T(4,0,1)'], 'S013', /DIM\(3\).*1 to 20430/],
    [['CALL SETDRM (2, 0, DIM, VAR, TABLE)'], 'S0C1', /STASTO=1/],
    [[1, 0, 0].map((stasto) => `CALL SETDRM (1, ${stasto}, DIM, VAR, TABLE)`), 'S337', /all 16/],
  ])('explains the misuse %j', (statements, abend, cause) => {
    expect(run(statements)).toMatchObject({ abend, summary: expect.stringMatching(cause) });
  });

  it('needs both DD statements, and room', () => {
    expect(run([], '//GO.DSET1 DD UNIT=2301').listing).toContain(
      'IEC130I DSET2 DD STATEMENT MISSING',
    );
    expect(run([], DRUM_DDS.replace('CYL,2', 'TRK,8')).abend).toBe('SD37');
  });

  it('finishes a write that is left running, for a later step to read', () => {
    const passed = [1, 2].map((n) => `//GO.DSET${n} DD DSN=&&D${n},UNIT=DRUM${n},DISP=(NEW,PASS)`);
    const later = `//T EXEC FORTGCLG
//FORT.SYSIN DD *
      INTEGER VAR(76800), TABLE(16), DIM(4)
      DATA DIM /2, 4, 19200, 16/
      CALL SETDRM (1, 1, DIM, VAR, TABLE)
      WRITE (6,1) VAR(38400), VAR(76800)
    1 FORMAT (' SEEN', 4I6)
      END
/*
//GO.DSET1 DD DSN=&&D1,DISP=OLD
//GO.DSET2 DD DSN=&&D2,DISP=OLD`;
    const dds = [
      ...passed,
      '//TIDY EXEC PGM=IEFBR14',
      '//G DD DSN=&&GOSET,DISP=(OLD,DELETE)',
      later,
    ];
    expect(run(['T(5,1,1)'], dds.join('\n')).seen).toEqual(['4 2']);
  });
});

describe('the compass sample', () => {
  it('spreads its heat as the same scheme does on an ordinary array', () => {
    const tem = new Float64Array(8 * 8 * 12);
    const at = (i: number, j: number, k: number) =>
      ((i + 8) % 8) + 8 * ((j + 8) % 8) + 64 * ((k + 12) % 12);
    tem[at(0, 0, 6)] = tem[at(1, 0, 6)] = 500;
    for (let step = 0; step < 20; step++) {
      tem.forEach((own, n) => {
        const [i, j, k] = [n % 8, (n >> 3) % 8, n >> 6];
        if ((i + j + k + step) % 2 !== 0) return;
        const around = [-1, 1].flatMap((by) => [
          at(i + by, j, k),
          at(i, j + by, k),
          at(i, j, k + by),
        ]);
        tem[n] = own + around.reduce((sum, other) => sum + tem[other]! - own, 0) / 8;
      });
    }
    const centre = new Centre();
    centre.submit(sampleDeck('drums-compass.jcl'));
    const printed = /^ +20((?: +\d+\.\d\d){12})$/m
      .exec(centre.job().listing)![1]!
      .trim()
      .split(/ +/);
    printed.forEach((heat, k) =>
      expect(Number(heat)).toBeCloseTo(
        tem.subarray(64 * k, 64 * k + 64).reduce((a, b) => a + b),
        1,
      ),
    );
  });
});
