import { describe, expect, test } from 'vitest';
import { MINUTE } from '../../protocol';
import { Centre, LINK_UP } from '../../testing/centre';
import { binDeck, productDeck, screen } from '../../testing/decks';

const BY_TAPE = 'SY1> S CTCDOWN\nauto on';
const BLOCKED = 'RECFM=FB,LRECL=80,BLKSIZE=800';
const bulletin = (text: string) => `${"'502001".padEnd(40)}FPUS1 KWBC 131200<<@${text}`;
const numbered = (cards: string[]) => cards.map((card, at) => `${card.padEnd(72)}CITY00${at}0`);
const bins = (centre: Centre) => centre.installation.query('kcrtBins', {}).map(({ bin }) => bin);
const bulletins = (centre: Centre) => centre.installation.query('bulletins', { limit: 999 });
const shown = (centre: Centre, bin: string) => centre.play(`show kcrt ${bin}`).trim();

describe.each([
  ['link', LINK_UP],
  ['tape', BY_TAPE],
])('by %s', (_, way) => {
  function send(keyword: string, cards: string[]): Centre {
    const centre = new Centre();
    centre.play(way);
    centre.submit(productDeck(cards, { keyword, dcb: BLOCKED }));
    return centre;
  }

  const SCREENS = ['BOS ', 'A   ', 'NY  ', 'FDCA'].map((bin) => screen(bin, `FOG AT ${bin}*`));

  test.each([[SCREENS], [numbered(SCREENS)]])('every blocked screen arrives (%#)', (cards) => {
    const centre = send('KCRT', cards);
    expect(bins(centre)).toEqual(['A', 'BOS', 'FDCA', 'NY']);
    expect([shown(centre, 'NY'), centre.dataSets]).toEqual(['FOG AT NY', []]);
  });

  test('every blocked bulletin prints, though its cards are numbered', () => {
    const centre = send('TRAN', numbered([bulletin('ONE%'), bulletin('TWO%')]));
    expect(bulletins(centre).map(({ text }) => text.split('\n')[1])).toEqual(['ONE', 'TWO']);
  });

  test.each([
    ['KCRT', 'NYC  19NEW YORK RAIN*', 'follows the screen for BOS, from byte 81'],
    ['KCRT', 'N-Y  0019NEW YORK RAIN*', 'follows the screen for BOS, from byte 81'],
    ['KCRT', screen('NYC ', 'RAIN*') + ' AND HAIL', 'follows the screen for NYC, from byte 96'],
    ['KCRT', screen('NYC ', '3*4 INCHES*'), 'the asterisk in byte 11 ends the screen'],
    ['TRAN', bulletin('RAIN 30% TONIGHT<<@%'), 'what follows it, "TONIGHT<<@%'],
    ['TRAN', bulletin('WIND > 30<<@%'), 'what follows it, "30<<@%'],
    ['TRAN', bulletin('LATE%').replace('502001', '5O2001'), `what follows it, "'5O2001"`],
    ['TRAN', bulletin('NO END'), 'has no % to end it'],
  ])('%s with the card "%s" is not sent, and is kept', (keyword, card, cause) => {
    const good = keyword === 'KCRT' ? SCREENS[0]! : bulletin('GOOD%');
    const centre = send(keyword, [good, card, good]);
    expect(centre.transmissions).toMatchObject([
      { state: 'not-sent', summary: expect.stringContaining(cause) },
    ]);
    expect([bins(centre), bulletins(centre), centre.dataSets]).toEqual([[], [], ['NMC.TEST']]);
  });
});

describe('an older screen on a reel', () => {
  function overtaken(): Centre {
    const centre = new Centre({ onDisk: true });
    centre.play('SY1> S CTCDOWN');
    const old = [screen('WARN', 'ALL CLEAR*'), screen('TEMP', 'MILD*')];
    centre.submit(productDeck(old), 'wait idle\nmount B00101 on 1C0 ring\nwait idle');
    centre.play(`SY1> S CTCUP\n${LINK_UP}`);
    const warning = [screen('WARN', 'TORNADO WARNING*')];
    centre.submit(productDeck(warning, { job: 'WW1WARN1', dataSet: 'NMC.WARN' }));
    centre.restart();
    return centre;
  }

  test.each(['READ 280', 'SIMULATE 280,KCRT'])('leaves the newer in its bin at %s', (line) => {
    const centre = overtaken();
    const printed = centre.play(`mount B00101 on 280\nSYS2> ${line}\nwait idle`);
    expect(printed).toMatch(/CTC047W .* SUPERSEDED/);
    expect(centre.log()).toContain('in bin TEMP. A newer screen is kept in bin WARN');
    expect([shown(centre, 'WARN'), shown(centre, 'TEMP')]).toEqual(['TORNADO WARNING', 'MILD']);
  });
});

test('a file with more screens than there are bins is refused whole', () => {
  const centre = new Centre();
  centre.play(LINK_UP);
  const screens = Array.from({ length: 2001 }, (_, index) => screen(String(1000 + index), 'X*'));
  centre.submit(productDeck(screens, { dcb: 'RECFM=FB,LRECL=80,BLKSIZE=3200' }));
  expect(centre.transmissions[0]!.summary).toContain('2001 bins, and the KCRT has 2000');
  expect([bins(centre), centre.dataSets]).toEqual([[], ['NMC.TEST']]);
});

test('the paper shows what is printing, however many bulletins are queued behind it', () => {
  const centre = new Centre();
  centre.play(LINK_UP);
  const cards = Array.from({ length: 260 }, (_, index) => bulletin(`NO ${index}%`));
  centre.submit(productDeck(cards, { keyword: 'TRAN', dcb: BLOCKED }));
  const { installation } = centre;
  const roll = installation.query('roll', { circuit: 'C', untilUs: installation.nowUs });
  expect(roll).toMatchObject({ bulletins: [{ text: 'FPUS1 KWBC 131200\nNO 0\n' }], later: 259 });
});

test('a data set stays if it was also posted for a user code that has not had it', () => {
  const centre = new Centre();
  centre.play(LINK_UP);
  centre.submit(binDeck('AAAA', { keyword: 'NOBODY' }));
  centre.submit(`//WW1NEXT1 JOB
// EXEC PGM=WWUPSTRS,PARM='KCRT'
//DATA DD DSN=NMC.AAAA,UNIT=3330,VOL=SER=NWS201,DISP=SHR`);
  expect(centre.transmissions.map(({ state }) => state)).toEqual(['not-sent', 'delivered']);
  expect(centre.dataSets).toEqual(['NMC.AAAA']);
});

test(
  'in the rush, with the adapter dead, the relief operator keeps no product for 30 minutes',
  { timeout: 240_000 },
  () => {
    const centre = new Centre();
    centre.play(`fail ctc\n${BY_TAPE}\nSY1> S PROD\nwait 3h\nSY1> P PROD\nwait idle`);
    const waits = centre.transmissions.map(
      (one) => (one.deliveredAtUs ?? Infinity) - one.postedAtUs,
    );
    expect(waits.length).toBeGreaterThan(200);
    expect(Math.max(...waits)).toBeLessThan(30 * MINUTE);
  },
);

test('no bulletin is thrown away before it prints, and full queues refuse the next file', () => {
  const centre = new Centre();
  centre.play(`${LINK_UP}\nSYS2> ROUTE 02001,A,C,O`);
  const cards = Array<string>(1700).fill(bulletin('X%'));
  for (const some of [cards, cards.slice(0, 100)])
    centre.submit(productDeck(some, { keyword: 'TRAN', dcb: 'RECFM=FB,LRECL=80,BLKSIZE=1280' }));
  expect(centre.installation.query('bulletins', { limit: 10_000 })).toHaveLength(5100);
  expect(centre.transmissions[1]!.summary).toContain('The circuits can queue 5000 bulletins');
}, 60_000);
