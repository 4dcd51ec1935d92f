import { expect, test } from 'vitest';
import { mapTape } from '../../media/tape-map';
import { Centre, LINK_UP } from '../../testing/centre';
import { binDeck, productDeck, screen } from '../../testing/decks';

const FLAGS = 'SY1> S CTCDOWN';
const states = (centre: Centre) => centre.transmissions.map(({ state }) => state);

test('by hand: a real job copies it, the reel is carried up, and only then is it shown', () => {
  const centre = new Centre();
  centre.play(FLAGS);
  expect(centre.submit(binDeck('AAAA'))).toContain('IEF233A M 1C0,B00101,,WW1AAAAA');
  expect([states(centre), centre.dataSets]).toEqual([['queued'], ['NMC.AAAA']]);

  centre.play('mount B00101 on 1C0 ring\nwait idle\nexport B00101 to reel');
  expect([states(centre), centre.dataSets]).toEqual([['on-tape'], []]);
  expect(centre.job('WW1AAAAA').listing).toMatch(
    /EXEC PGM=IEBGENER[^]*UNIT=NMCTP7,VOL=SER=B00101[^]*TRTCH=ET/,
  );
  expect(mapTape(centre.exported.get('reel')!)).toMatchObject({
    volser: 'B00101',
    dataSets: [{ name: 'NMC.AAAA' }],
  });
  expect(centre.play('show kcrt AAAA')).toContain('is empty');

  expect(centre.play('mount B00101 on 280\nSYS4> READ 280\nwait idle\nshow kcrt AAAA')).toMatch(
    /^AAAA$/m,
  );
  expect(centre.transmissions).toMatchObject([{ state: 'delivered', via: 'tape' }]);
  expect(centre.play('mount B00101 on 280\nSYS4> READ 280')).toContain(
    'holds no product that waits',
  );
});

test('setting the flags sends what is queued to tape, or with a blank tape number leaves it', () => {
  const centre = new Centre();
  centre.submit(
    binDeck('AAAA') + binDeck('BBBB', { tape: '' }) + binDeck('CCCC', { system: 'SY3' }),
  );
  centre.play(`${FLAGS}\nauto on\nwait idle`);
  expect(states(centre)).toEqual(['delivered', 'not-sent', 'delivered']);
  expect(centre.dataSets).toEqual(['NMC.BBBB']);
});

test('a blank tape number ends WWUPSTRS with a warning, and the data set can go later', () => {
  const centre = new Centre();
  centre.play(FLAGS);
  centre.submit(binDeck('AAAA', { tape: '' }));
  expect(centre.installation.query('jobs', { limit: 9 })).toMatchObject([{ conditionCode: 4 }]);
  centre.play(`${LINK_UP}\nSY1> S CTCUP\nSY1> S CTCSEND,1\nwait idle`);
  expect(centre.transmissions).toMatchObject([{ state: 'delivered', via: 'ctc' }]);
});

test('products that share a reel follow each other on it, and no other job may write there', () => {
  const centre = new Centre({ onDisk: true });
  centre.play(FLAGS);
  for (const bin of ['AAAA', 'BBBB'])
    centre.submit(binDeck(bin), 'wait idle\nmount B00101 on 1C0 ring\nwait idle');
  expect(centre.installation.query('reelFiles', { volser: 'B00101' })).toMatchObject([
    { name: 'NMC.AAAA' },
    { name: 'NMC.BBBB' },
  ]);
  centre.restart();
  const vandal =
    '//VANDAL JOB\n// EXEC PGM=IEBGENER\n//SYSPRINT DD DUMMY\n//SYSIN DD DUMMY\n//SYSUT2 DD UNIT=TAPE7,VOL=SER=B00101\n//SYSUT1 DD *\nX';
  expect(centre.submit(vandal, 'wait idle\nmount B00101 on 190 ring\nwait idle')).toContain(
    'has not been read upstairs',
  );
  centre.play('SY1> C VANDAL\nauto on\nwait idle');
  expect(states(centre)).toEqual(['delivered', 'delivered']);
});

test('a catalogued data set is copied and not scratched', () => {
  const centre = new Centre();
  centre.play(`${FLAGS}\nauto on`);
  centre.submit(binDeck('AAAA', { disp: 'CATLG' }));
  expect([states(centre), centre.dataSets]).toEqual([['delivered'], ['NMC.AAAA']]);
});

test.each([
  ['is cancelled', 'SY1> C WW1AAAAA'],
  ['meets a bad reel', 'fail B00101\nauto on'],
])('if the copy job %s, the data set stays', (_, lines) => {
  const centre = new Centre();
  centre.play(FLAGS);
  centre.submit(binDeck('AAAA'), `wait idle\n${lines}\nwait idle`);
  expect([states(centre), centre.dataSets]).toEqual([['not-sent'], ['NMC.AAAA']]);
});

test('a reel that goes bad after the copy keeps its product until it is repaired', () => {
  const centre = new Centre();
  centre.play(FLAGS);
  centre.submit(binDeck('AAAA'), 'wait idle\nmount B00101 on 1C0 ring\nwait idle\nfail B00101');
  expect(centre.play('mount B00101 on 280\nSYS2> READ 280\nauto on\nwait idle')).toContain(
    'DATA CHECK',
  );
  expect(states(centre)).toEqual(['on-tape']);
  centre.play('repair B00101\nwait idle');
  expect(states(centre)).toEqual(['delivered']);
});

test('TRTCH=ET changes what BCD lacks, with a warning, and keeps the slants of a map', () => {
  const centre = new Centre();
  centre.play(`${FLAGS}\nauto on`);
  const printed = centre.submit(
    productDeck([screen('AAAA', './\\ Fog*')]),
    'wait idle\nshow kcrt AAAA',
  );
  expect(printed).toContain('2 BYTES CHANGED BY TRTCH=ET');
  expect(printed).toMatch(/^\.\/\\ FOG$/m);
  // The reel's copy is not all of it, so the original stays.
  expect(centre.dataSets).toEqual(['NMC.TEST']);
});

test('a power cut at any moment of the way by tape delivers the product once', () => {
  for (
    let seconds = 0;
    seconds < 175;
    seconds += seconds < 6 || (seconds > 33 && seconds < 39) || seconds > 150 ? 1 : 14
  ) {
    const centre = new Centre({ onDisk: true });
    centre.play(`${FLAGS}\nauto on`);
    centre.submit(binDeck('AAAA'), `wait ${seconds}s`);
    centre.restart();
    centre.play('SY1> $A A\nwait idle');
    const result = [
      seconds,
      states(centre),
      centre.installation.query('kcrtScreen', { bin: 'AAAA' })?.updates,
      centre.dataSets,
    ];
    expect(result).toEqual([seconds, ['delivered'], 1, []]);
  }
});

test('a copy that was to follow another starts the reel afresh if a job has had it meanwhile', () => {
  const centre = new Centre();
  centre.play('auto on\nSY1> S CTCDOWN');
  centre.submit(binDeck('AAAA'), 'wait for ON TAPE\nauto off');
  centre.submit(binDeck('BBBB'), "wait for ON INTRDR\nSY1> $C 'WW1BBBBA'\nwait idle");
  centre.play('SY1> $H Q\nSY1> S CTCSEND,2\nSY1> $H A\nSY1> $A Q\nauto on\nwait idle');
  centre.submit(`//OTHER JOB\n// EXEC PGM=IEBGENER\n//SYSPRINT DD DUMMY\n//SYSIN DD DUMMY
//SYSUT2 DD UNIT=TAPE7,VOL=SER=B00101,LABEL=(,NL)\n//SYSUT1 DD *\nMINE`);
  centre.play('SY1> $A A\nwait idle');
  expect(centre.log()).toContain('ABEND SA13');
  expect(states(centre)).toEqual(['delivered', 'delivered']);
});

test('a copy job that is held keeps its reel, and checks the copy when it goes on', () => {
  const centre = new Centre();
  centre.play('auto on\nSY1> S CTCDOWN');
  centre.submit(binDeck('AAAA'), 'wait for IEF234E\npowercut');
  centre.submit(`//OTHER JOB\n// EXEC PGM=IEBGENER\n//SYSPRINT DD DUMMY\n//SYSIN DD DUMMY
//SYSUT2 DD DSN=MINE,UNIT=TAPE7,VOL=SER=B00101\n//SYSUT1 DD *\nMINE`);
  expect(centre.job('OTHER').summary).toContain('keeps reel B00101');
  centre.play('SY1> $C OTHER');
  centre.installation.parts.os.reels.write('B00101', 1, { data: null, bad: false });
  expect(centre.play('SY1> $A A\nwait idle')).toContain('used for something else');
  expect(centre.dataSets).toEqual(['NMC.AAAA']);
  expect(centre.play('SY1> S CTCSEND,1\nwait idle\nshow kcrt AAAA')).toMatch(/^AAAA$/m);
});

test.each([
  'RECFM=F,BLKSIZE=80',
  'RECFM=FBA,LRECL=80,BLKSIZE=160',
  'RECFM=FBS,LRECL=80,BLKSIZE=800',
  'RECFM=VB,LRECL=84,BLKSIZE=200',
  'RECFM=VBS,LRECL=84,BLKSIZE=61',
  'RECFM=U,BLKSIZE=100',
])('a good copy of %s is known for one, in both modes, and when it is empty', (dcb) => {
  const centre = new Centre();
  centre.play('auto on\nSY1> S CTCDOWN\nfail 280');
  for (const keyword of ['KCRT', 'FAX'])
    centre.submit(productDeck(['one', 'two', 'three'], { dcb, keyword }));
  centre.submit(productDeck([], { dcb }));
  expect(states(centre)).toEqual(Array(3).fill('on-tape'));
  expect(centre.dataSets).toEqual([]);
});
