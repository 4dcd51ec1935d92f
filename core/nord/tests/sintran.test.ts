import { describe, expect, test } from 'vitest';
import { typed } from '../../protocol';
import { NordCentre } from '../testing/nord-centre';

describe('files', () => {
  test('are created, copied, renamed, listed and deleted by abbreviation, and outlast a restart', () => {
    const centre = new NordCentre({ onDisk: true });
    centre.give('TRACK-FIT', 'ONE\n');
    centre.type('cop "track-find" t-fit', 'CR-FI', 'EVENTS', '3', 'RE-F T-FIN,VERTEX', 'DEL SAM');
    centre.restart();
    expect(centre.fileNames).toEqual(['EVENTS:DATA', 'TRACK-FIT:SYMB', 'VERTEX:SYMB']);
    expect(centre.type('TY V')).toMatch(/NORD ONE$/);
    expect(centre.type('LI-FI :SYMB').match(/\)\S+;1/g)).toEqual([
      ')TRACK-FIT:SYMB;1',
      ')VERTEX:SYMB;1',
    ]);
    expect(centre.type('FI-ST E')).toMatch(/CONTINUOUS.*3 PAGES, 0 BYTES/s);
  });

  test.each([
    ['COPY "AB" AB', 'FILE ALREADY EXISTS'],
    ['COPY NEW AB', 'NO SUCH FILE NAME'],
    ['TYPE "AB"', 'Quotes create a file'],
    ['DELETE A', 'AMBIGUOUS FILE NAME'],
    ['DELETE AC', 'fits AC:DATA, AC:SYMB'],
    ['RENAME AB AC', 'FILE ALREADY EXISTS'],
    ['DELETE L-P', 'ILLEGAL ON THIS DEVICE'],
    ['CREATE "M-T-1"', 'is a device'],
    ['CREATE ../X', 'ILLEGAL CHARACTER'],
    ['CREATE BIG 32768', 'NO MORE PAGES'],
    ['DELETE (J-P)IBM-CHAR', 'NO ACCESS'],
    ['(J-P)IBM', 'AMBIGUOUS COMMAND'],
    ['IBM-DATA M-T-1 M-T-1', 'one tape unit'],
    ['FROB', 'neither a command nor a program'],
  ])('%s is refused: %s', (command, message) => {
    const centre = new NordCentre();
    for (const name of ['AB', 'AC', 'AC:DATA']) centre.give(name, 'X\n');
    const before = centre.view.files;
    expect(centre.type(command)).toContain(message);
    expect(centre.view).toMatchObject({ files: before, running: null });
  });

  test('L-P stays the printer when a file fits it too', () => {
    const centre = new NordCentre();
    centre.give('LONG-PROGRAM', `${'X'.repeat(140)}\n`);
    centre.type('COPY L-P LONG');
    expect(centre.file('L-P').toString()).toBe(`${'X'.repeat(136)}\nXXXX\n`);
  });
});

describe('the keyboard', () => {
  test('is answered with no time passing, and a question gives way to @', () => {
    const centre = new NordCentre();
    for (const line of ['(J-P)I-C', '@DELETE-FILE'])
      centre.installation.execute(typed('NORD', line));
    expect(centre.view).toMatchObject({
      running: 'DELETE-FILE',
      question: { prompt: 'FILE NAME:' },
    });
  });

  test('lines typed ahead wait their turn, and an error throws them away', () => {
    const centre = new NordCentre();
    const typeAhead = (...lines: string[]) => {
      for (const line of lines) centre.installation.execute(typed('NORD', line));
      centre.play('wait idle');
    };
    typeAhead('COPY L-P SAMPLE', 'CREATE A');
    centre.play('mount S00001 on M-T-1');
    typeAhead('IBM-DATA M-T-1 A F F', 'DELETE A');
    expect(centre.log('NORD')).toContain('NO DATA ON TAPE');
    expect(centre.log('NORD')).toContain('TYPE-AHEAD CLEARED');
    expect(centre.fileNames).toContain('A:DATA');
  });
});

describe('the editor', () => {
  test('appends, inserts, changes, deletes, substitutes and writes', () => {
    const centre = new NordCentre();
    centre.type('QED "P"', 'A', '      x = 1/2', 'BREAK', 'GONE', 'OLD', '.');
    centre.type('1I', 'C\tTOP', '.', '4D', '$C', '      END', '.', 'S#1/2#$&#', '2U');
    expect(centre.fileNames).not.toContain('P:SYMB');
    expect(centre.type('2,3L', 'W', 'EX')).toMatch(/2 {8}X = \$&\n.* 3 {2}BREAK/);
    expect(centre.file('P').toString()).toBe('C       TOP\n      X = $&\nBREAK\n      END\n');
    centre.type('EDIT', 'R P', '2,$D', 'R P', 'W "Q"', 'F');
    expect(centre.file('Q').toString()).toMatch(/^C +TOP\nC +TOP\n/);
  });

  test('keeps its text through mistakes, and asks before losing it', () => {
    const centre = new NordCentre();
    centre.give('P', 'ONE\n');
    const said = centre.type('QED P', '2D', 'D', 'S/ONE', 'S/O/é/', 'DELETE P', 'S/ONE/TWO/', 'EX');
    expect(said).toMatch(
      /NO SUCH LINE.*NUMBER MISSING.*ILLEGAL PARAMETER.*ILLEGAL LINE.*ILLEGAL COMMAND.*1 LINES CHANGED.*NOT WRITTEN/s,
    );
    centre.type('EX');
    expect(centre.view.running).toBeNull();
    expect(centre.file('P').toString()).toBe('ONE\n');
  });
});

describe("the host's files", () => {
  const CLEAN = "      PRINT 'A'\n        END\n";
  const withParity = (byte: number) => byte | (((byte.toString(2).split('1').length + 1) % 2) << 7);

  test.each<[string, string | Uint8Array]>([
    ['Windows', `\ufeff${CLEAN.replaceAll('\n', ' \r\n')}\x1a`],
    ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['a word processor', '      PRINT\u00a0‘A’\n\tEND'],
    ['a real NORD', Buffer.from(`${CLEAN.replaceAll('\n', '\r\n')}\x17\0`).map(withParity)],
  ])('text from %s is the same text', (_, content) => {
    const centre = new NordCentre();
    centre.give('T', content);
    expect(centre.file('T:SYMB').toString()).toBe(CLEAN);
  });

  test('other bytes go both ways untouched, and what cannot be held is named', () => {
    const centre = new NordCentre();
    const bytes = Buffer.from([0, 1, 13, 10, 255]);
    centre.give('B', bytes);
    centre.play('save nord B:DATA to out');
    expect(Buffer.from(centre.files.get('out')!)).toEqual(bytes);
    expect(centre.play('show nord B')).toBe('RECORD 1  5 BYTES\n000000/ 000001 006412 177400');
    expect(() => centre.give('U', 'A\nGRÜN')).toThrow('given: line 2: column 3 has Ü');
    expect(() => centre.give('B', bytes)).toThrow('B:DATA is there already');
    expect(() => centre.play('show nord U')).toThrow('there is no nord U');
  });
});

test('MAKE-DATA writes each kind of number, and names a line that it cannot read', () => {
  const centre = new NordCentre();
  centre.give('N', '1, -2H % NOT 9\n1.0 / 2*7H\n');
  centre.type('MAKE-DATA N "V" VBS 100');
  expect(centre.file('V').toString('hex')).toBe(
    '001c0000' + '00100000' + '00000001fffe400180000000' + '00080000' + '00070007',
  );
  centre.give('WRONG', '1\n32768H\n');
  expect(centre.type('MAKE-DATA WRONG')).toContain('Line 2 of WRONG:SYMB: 32768H');
  expect(centre.type('MAKE-DATA N V F 8')).toContain('Record 1 of N:SYMB has 12 bytes');
});
