import { describe, expect, test } from 'vitest';
import { runFortran, type FortranRequest } from '../standalone';
import { layOut } from '../testing/lay-out';

const source = (...lines: string[]) => `${layOut(...lines)}\n`;

function run(
  text: string | Uint8Array,
  input: (string | Uint8Array)[] = [],
  options: Partial<FortranRequest> = {},
) {
  const result = { output: '', errors: [] as string[], outputAtReads: [] as string[] };
  const chunks = input.map((chunk) => Buffer.from(chunk));
  const outcome = runFortran(
    { file: 'a.f', bytes: Buffer.from(text), codePage: '037', raw: false, ...options },
    {
      read() {
        result.outputAtReads.push(result.output);
        return chunks.shift() ?? null;
      },
      write: (more) => (result.output += more),
      complain: (line) => result.errors.push(line),
    },
  );
  return { outcome, ...result };
}

const ECHO = source(
  'DIMENSION TEXT(3)',
  '1 READ (5,2,END=9) N, TEXT',
  '2 FORMAT (I3,3A4)',
  'PRINT 3, N, TEXT',
  "3 FORMAT (' ',I3,':',3A4)",
  'GO TO 1',
  '9 STOP',
  'END',
);

describe('output', () => {
  const PAGES = source('PRINT 1', "1 FORMAT ('1A'/' B  '/'+  C'/'0D'/'-E'//'1F')", 'END');

  test('obeys carriage control, and a program that does not read leaves the input alone', () => {
    expect(run(PAGES)).toEqual({
      outcome: 'ran',
      output: 'A\nB C\n\nD\n\n\nE\n\n\fF\n',
      errors: [],
      outputAtReads: [],
    });
  });

  test('starts a page on which nothing is printed', () => {
    const program = source('PRINT 1', "1 FORMAT (' A'/'1  '/' B')", 'END');
    expect(run(program).output).toBe('A\n\f\nB\n');
  });

  test('keeps it when raw', () => {
    expect(run(PAGES, [], { raw: true }).output).toBe('1A\n B  \n+  C\n0D\n-E\n\n1F\n');
  });

  test('is shown before the program waits for input', () => {
    expect(run(ECHO, ['  1\n', '  2\n']).outputAtReads).toEqual(['', '  1:\n', '  1:\n  2:\n']);
  });

  test('has text in the code page that is asked for', () => {
    const program = source("DATA W /'[!] '/", 'PRINT 1, W, W', '1 FORMAT (1X,A4,Z8)', 'END');
    expect(run(program).output).toBe('[!] BA5ABB40\n');
    expect(run(program, [], { codePage: '500' }).output).toBe('[!] 4A4F5A40\n');
  });

  test('on a scratch unit can be read back, and is remarked on if it is not', () => {
    const { output, errors } = run(
      source(
        'K = 42',
        'WRITE (8) K',
        'PUNCH 1, K',
        'REWIND 8',
        'READ (8) L',
        'PRINT 1, L',
        '1 FORMAT (I3)',
        'END',
      ),
    );
    expect(output).toBe('42\n');
    expect(errors).toEqual([expect.stringContaining('1 record on unit 7')]);
  });
});

const AS_SAVED: [string, (text: string) => Uint8Array][] = [
  ['CR LF and Ctrl-Z', (text) => Buffer.from(`${text.replaceAll('\n', '\r\n')}\x1a`)],
  ['a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['no last line end', (text) => Buffer.from(text.trimEnd())],
];

describe('files as people save them', () => {
  const DATA = ' 12café\n\n7\tX\n';
  const ECHOED = ' 12:café\n  0:\n700:     X\n';

  test.each(AS_SAVED)('source and input with %s', (_, save) => {
    const data = save(DATA);
    const { output, errors } = run(save(ECHO), [data.subarray(0, 7), data.subarray(7)]);
    expect([output, errors]).toEqual([ECHOED, []]);
  });

  test('lower case, and comments that no card could hold', () => {
    const text = `c ${'long '.repeat(30)}\nC π ≈ 3\n${ECHO.toLowerCase()}`;
    expect(run(text, [DATA])).toMatchObject({ outcome: 'ran', output: ECHOED, errors: [] });
  });

  test('a statement that no card could hold is refused', () => {
    expect(run(source('STOP', `|      X = ${'1+'.repeat(40)}1`))).toMatchObject({
      outcome: 'unreadable',
      errors: [expect.stringMatching(/^a\.f:2:81: error: /)],
    });
  });
});

describe('failure', () => {
  test("a compile error gives the file's own line, and nothing runs", () => {
    expect(run(source('', '', 'PRINT 1', "1 FORMAT (' A',Q5)", 'END'))).toMatchObject({
      outcome: 'failed',
      output: '',
      errors: [expect.stringMatching(/^a\.f:4:20: error: Q is not a format code/)],
    });
  });

  test('an unresolved name is shown where it is used', () => {
    expect(run(source('C PLOT IT', 'CALL PLOT', 'END'))).toMatchObject({
      outcome: 'failed',
      errors: [expect.stringMatching(/^a\.f:2:12: error: .*PLOT.*IEW0132/)],
    });
  });

  test.each(['', source('SUBROUTINE S', 'RETURN', 'END')])('%j has nothing to run', (text) => {
    const { outcome, errors } = run(text);
    expect([outcome, errors.at(-1)]).toEqual(['failed', expect.stringMatching(/^a\.f.*no main/)]);
  });

  test('STOP above 4 fails, and PAUSE goes on', () => {
    expect(run(source('PAUSE 7', 'STOP 4', 'END')).outcome).toBe('ran');
    expect(run(source('STOP 5', 'END')).outcome).toBe('failed');
  });

  test('running out of input names the READ', () => {
    const { outcome, output, errors } = run(source('', 'READ (5,*) X', 'END'));
    expect([outcome, errors]).toEqual(['failed', [expect.stringMatching(/^a\.f:2: IHC217I/)]]);
    expect(output).toMatch(/LINE 2 OF MAIN +READ \(5,\*\) X/);
  });

  test('an abend keeps what was printed', () => {
    const { outcome, output, errors } = run(
      source(
        'DIMENSION A(1)',
        'PRINT 1',
        "1 FORMAT (' SO FAR')",
        'READ (5,*) I',
        'A(I) = 1',
        'END',
      ),
      ['400000000'],
    );
    expect([outcome, output]).toEqual(['failed', 'SO FAR\n']);
    expect(errors).toEqual([expect.stringMatching(/^a\.f: abend S0C4/)]);
  });
});
