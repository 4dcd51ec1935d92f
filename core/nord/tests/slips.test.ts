/** No slip at the NORD costs a file, or a line that was typed. */

import { describe, expect, test } from 'vitest';
import { sampleDeck } from '../../testing/centre';
import { NORD_DISK_PAGES } from '../contract';
import { NordCentre } from '../testing/nord-centre';

const BINARY = Buffer.from([0, 1, 2, 3]);
const text = (centre: NordCentre, name: string): string => centre.file(name).toString();

function replace(centre: NordCentre, name: string, content: string): void {
  centre.files.set('given', content);
  centre.play(`nord import given as ${name}`);
}

describe('an output file', () => {
  test.each([
    ['COPY KEEP N', 'KEEP is short for KEEPME:SYMB'],
    ['COPY KEEPME:S N', 'KEEPME:S is short for KEEPME:SYMB'],
    ['IBM-CHAR M-T-1 KEEP', 'KEEP is short for KEEPME:SYMB'],
    ['LIST-FILES,,KEEP', 'KEEP is short for KEEPME:SYMB'],
    ['MAKE-DATA N EV F 8', 'EV is short for EVENTS:DATA'],
    ['MAKE-DATA N N F 8', 'N:SYMB is the input'],
    ['MAKE-DATA N N:SYMB F 8', 'N:SYMB is the input'],
    ['TYPE-FILE EVENTS EVENTS:DATA', 'EVENTS:DATA is the input'],
    ['LIST-VBS EVENTS EVENTS:DATA', 'EVENTS:DATA is the input'],
  ])('is not written over by %s', (command, message) => {
    const centre = new NordCentre();
    centre.give('KEEPME', 'MINE\n');
    centre.give('N', '1\n');
    centre.give('EVENTS', BINARY);
    const before = centre.view.files;
    expect(centre.type(command)).toContain(message);
    expect(centre.view).toMatchObject({ files: before, running: null });
  });

  test('of data does not give way to imported text of the same name', () => {
    const centre = new NordCentre();
    centre.give('EVENTS', BINARY);
    expect(() => replace(centre, 'EVENTS', '      END\n')).toThrow('holds binary data');
    centre.give('EVENTS', '      END\n');
    expect(centre.file('EVENTS:DATA')).toEqual(BINARY);
    expect(text(centre, 'EVENTS:SYMB')).toBe('      END\n');
  });

  test('may be cut short while it is empty', () => {
    const centre = new NordCentre();
    centre.type('CREATE CONSTANTS 1', 'MAKE-DATA SAMPLE CONST F 64');
    expect(centre.file('CONSTANTS')).toHaveLength(64);
  });
});

describe('UNDO-FILE', () => {
  test('brings back what was written over or deleted, and can itself be undone', () => {
    const centre = new NordCentre({ onDisk: true });
    centre.give('KEEPME', 'FIRST\n');
    centre.give('B', BINARY);
    expect(centre.type('UNDO KEEPME')).toContain('No file has been written over or deleted');
    replace(centre, 'KEEPME', 'SECOND\n');
    replace(centre, 'KEEPME', 'SECOND\n');
    centre.type('DELETE B');
    centre.restart();
    centre.type('UNDO', '', 'UNDO KEEP');
    expect(centre.file('B:DATA')).toEqual(BINARY);
    expect(text(centre, 'KEEPME')).toBe('FIRST\n');
    centre.type('UNDO KEEP');
    expect(text(centre, 'KEEPME')).toBe('SECOND\n');
  });

  test('reaches back over 32 files', () => {
    const centre = new NordCentre();
    for (let number = 1; number <= 33; number++)
      centre.type(`COPY "F${number}X" SAMPLE`, `DELETE F${number}X`);
    expect(centre.type('UNDO F1X')).toContain('NO SUCH FILE NAME');
    expect(centre.type('UNDO F2X')).toContain('F2X:SYMB BROUGHT BACK');
  });
});

describe("the editor's text", () => {
  test.each<[string, (centre: NordCentre) => unknown]>([
    ['BREAK', (centre) => centre.play('nord break')],
    ['a failure', (centre) => centre.play('fail NORD\nrepair NORD')],
    ['a power cut', (centre) => centre.restart()],
  ])('outlasts %s, with the lines that were being typed', (_, interrupt) => {
    const centre = new NordCentre({ onDisk: true });
    centre.give('P', 'ONE\nTWO\nTHREE\n');
    centre.type('QED P', 'S/ONE/1/', '2C', '2A', '2B');
    interrupt(centre);
    expect(centre.view.running).toBeNull();
    expect(centre.log('NORD')).toContain('TEXT KEPT AS UNSAVED-1:SYMB');
    expect(text(centre, 'UNSAVED-1')).toBe('1\n2A\n2B\nTHREE\n');
    expect(text(centre, 'P')).toBe('ONE\nTWO\nTHREE\n');
    centre.type('QED', 'A', 'MORE', '.', 'BREAK');
    expect(text(centre, 'UNSAVED-2')).toBe('MORE\n');
  });

  test('leaves no file behind once it is written or given up', () => {
    const centre = new NordCentre();
    centre.type('QED "P"', 'A', 'X', '.', 'W', 'BREAK', 'QED P', '1D', 'EX', 'EX', 'FROB');
    expect(centre.fileNames).toEqual(['P:SYMB', 'SAMPLE-VALUES:SYMB']);
  });

  test('outlasts BREAK on a full disk', () => {
    const centre = new NordCentre();
    centre.type(`CREATE BIG ${NORD_DISK_PAGES - 1}`, 'QED', 'A', 'X', '.');
    expect(centre.type('BREAK')).toContain('UNDO-FILE UNSAVED-1:SYMB');
    centre.type('DELETE BIG', 'UNDO-FILE UNSAVED-1:SYMB');
    expect(text(centre, 'UNSAVED-1')).toBe('X\n');
  });

  test.each(['W', 'W P'])('goes over an edit saved meanwhile only at the second %s', (write) => {
    const centre = new NordCentre();
    centre.give('P', 'ONE\n');
    centre.type('QED P', 'S/ONE/MINE/');
    replace(centre, 'P', 'THEIRS\n');
    expect(centre.type(write, 'EX')).toMatch(/FILE CHANGED MEANWHILE.*TEXT NOT WRITTEN/s);
    expect(text(centre, 'P')).toBe('THEIRS\n');
    centre.type(write);
    expect(text(centre, 'P')).toBe('MINE\n');
  });
});

describe('a constant with the wrong kind of number', () => {
  const GOOD = '1978 3\n384 384 768\n0.0518 -12.5\n0.0521 -11.75\n0.0509 3.125\n';

  function print(values: string, deck = sampleDeck('nord-constants.jcl')) {
    const centre = new NordCentre();
    centre.give('V', values);
    const said = centre.type('MAKE-DATA V "C" F 2048');
    centre.play('mount JADE02 on M-T-1 ring');
    centre.type('IBM-DATA C M-T-1 F F 2048', '');
    centre.play('unload M-T-1\nauto on');
    centre.submit(deck);
    return { said, ...centre.job() };
  }

  test.each([
    ['-12.5', '-12', 3],
    ['0.0521', '0', 4],
    ['3.125', '3', 5],
    ['3.125', '-3', 5],
  ])('is caught at both ends: %s typed as %s', (right, wrong, line) => {
    const { said, conditionCode, listing } = print(GOOD.replace(right, wrong));
    expect(said).toContain(`In line ${line} of V:SYMB, ${wrong} has no decimal point`);
    expect(conditionCode).toBe(8);
    expect(listing).toMatch(/[1-6] OF THE 6 CONSTANTS ARE NOT REALS/);
    expect(listing).not.toContain('FOR RUN  1978');
  });

  test('stops a program that does not ask for NBAD, which right constants do not', () => {
    const deck = sampleDeck('nord-constants.jcl').replace(/,NBAD\)\n.*/, ')');
    const wrong = print(GOOD.replace('3.125', '3'), deck);
    expect(wrong.conditionCode).toBe(8);
    expect(wrong.listing).toContain('NDREAL: VALUE 6 IS NOT A NORD REAL');
    const right = print(GOOD, deck);
    expect(right.conditionCode).toBe(0);
    expect(right.said).not.toContain('WARNING');
  });
});
