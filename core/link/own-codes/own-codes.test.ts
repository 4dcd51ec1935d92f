import { expect, test } from 'vitest';
import { layOut } from '../../fortran/testing/lay-out';
import { Centre, LINK_UP } from '../../testing/centre';
import { binDeck, productDeck } from '../../testing/decks';

function withCode(body: string[], entry = 'UP MINE,MINE,MINE'): Centre {
  const centre = new Centre();
  centre.play(`${LINK_UP}\nSYS2> ADD ${entry}`);
  catalogue(centre, body);
  return centre;
}

function catalogue(centre: Centre, body: string[], name = 'MINE'): void {
  const source = layOut('SUBROUTINE MINE (IN, BUF, LEN, IOUT)', ...body, 'RETURN', 'END');
  centre.submit(`//CODE JOB\n// EXEC WWCATAL,NAME=${name}\n//FORT.SYSIN DD *\n${source}`);
}

const FILE = productDeck(['ONE'], { keyword: 'MINE' });

test('the samples are catalogued, last over a restart, and work in both directions', () => {
  const centre = new Centre({ onDisk: true });
  centre.play(`${LINK_UP}\nsubmit user-code-tally.jcl\nwait idle\nSYS2> ADD UP TALLY,TALL,TALLY`);
  centre.play('SYS2> ADD DOWN SQUA,SQUARE,,80,SQUARES,FRESH');
  centre.restart();
  expect(centre.play('submit user-code-try.jcl\nSYS2> SEND SQUA\nwait idle')).toMatch(
    /SYS2 TALL +3 RECORDS, +240 BYTES, BEGINNING RED SKY AT NIGHT/,
  );
  const { records } = centre.installation.query('dataSetContent', {
    volume: 'NWS200',
    name: 'SQUARES',
    firstRecord: 0,
    records: 9,
  })!;
  const words = Buffer.concat(records.map(({ bytes }) => bytes));
  expect(Array.from({ length: words.length / 4 }, (_, at) => words.readInt32BE(4 * at))).toEqual(
    Array.from({ length: 60 }, (_, at) => (at + 1) ** 2),
  );
});

test.each([
  ['loops', ['1 GO TO 1'], 'has not returned'],
  ['stops', ['STOP'], 'must always return'],
  ['strays outside its storage', ['DIMENSION A(1)', 'I = 99999999', 'A(I) = 1.'], 'S0C4'],
  ['prints for ever', ['1 PRINT 2', "2 FORMAT (' X')", 'GO TO 1'], 'printed 200 lines'],
  ['gives no real status', ['IOUT = 7'], "X'07'"],
  [
    'terminates the file',
    ['PRINT 2', "2 FORMAT (' NOT TODAY')", 'IOUT = 128'],
    'MINE says: NOT TODAY',
  ],
])('a code that %s is dropped, its data set is kept, and the link goes on', (_, body, cause) => {
  const centre = withCode(body);
  centre.submit(FILE + binDeck('AAAA'));
  expect(centre.transmissions.slice(1)).toMatchObject([
    { state: 'not-sent', summary: expect.stringContaining(cause) },
    { state: 'delivered' },
  ]);
  expect(centre.dataSets).toEqual(['NMC.TEST']);
});

test.each([
  ['', ['1', '2']],
  [',FRESH', ['1', '1']],
])('with the option "%s" its variables last, or not, from file to file', (option, counts) => {
  const centre = withCode(
    ['DATA N /0/', 'IF (IN .NE. 129) RETURN', 'N = N + 1', 'PRINT 2, N', "2 FORMAT (' FILE', I2)"],
    `UP MINE,MINE,MINE${option}`,
  );
  for (let times = 0; times < 2; times++) centre.submit(FILE);
  expect(centre.log('SYS2').match(/(?<=MINE FILE )\d/g)).toEqual(counts);
});

test('cataloguing it again replaces it', () => {
  const centre = withCode(['IOUT = 128']);
  catalogue(centre, []);
  centre.submit(FILE);
  expect(centre.transmissions.at(-1)!.state).toBe('delivered');
});

test.each([
  [['DIMENSION A(10240)', 'A(1) = 1.'], 'the user-code area has 40960'],
  [['CALL W3AG09'], 'calls W3AG09, which the 40 does not have'],
])('a code that cannot run upstairs is not catalogued (%#)', (body, cause) => {
  const centre = withCode(body);
  expect(centre.transmissions).toMatchObject([
    { state: 'not-sent', summary: expect.stringContaining(cause) },
  ]);
  expect(centre.play('SYS2> D CODES')).toContain('0 CATALOGED');
});

test('a record that is longer than its table entry allows is not cut short', () => {
  const body = ['INTEGER BUF(900)', 'IF (IN .NE. 1) RETURN', 'BUF(21) = 7', 'LEN = 84', 'IOUT = 3'];
  const centre = withCode(body, 'DOWN MINE,MINE,,80,MINES');
  centre.play('SYS2> SEND MINE\nwait idle');
  expect(centre.transmissions.at(-1)).toMatchObject({
    state: 'not-sent',
    summary: expect.stringContaining('a record of 84 bytes, and its table entry allows 80'),
  });
});

test('an older user code that is sent late does not replace a newer', () => {
  const centre = new Centre();
  centre.play('SYS2> ADD UP MINE,MINE,MINE');
  const say = (word: string) => ['PRINT 2', `2 FORMAT (' ${word}')`];
  catalogue(centre, say('OLDER'), 'OLD');
  centre.play('SY1> S CTCDOWN\nSY1> S CTCUP');
  catalogue(centre, say('NEWER'));
  centre.play(`${LINK_UP}\nSY1> S CTCSEND,1\nwait idle`);
  expect(centre.log()).toContain('A newer MINE is catalogued already');
  expect(centre.submit(FILE)).toContain('MINE NEWER');
});
