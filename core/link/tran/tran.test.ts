import { expect, test } from 'vitest';
import { Centre, LINK_UP, sampleDeck } from '../../testing/centre';
import { productDeck } from '../../testing/decks';

const DCB = 'RECFM=FB,LRECL=80,BLKSIZE=1280';
const HEADING = 'FPUS1 KWBC 131200';
const record = (text: string) => text.padEnd(1280).match(/.{80}/g)!;
const prefix = (number: string) => `'${number}`.padEnd(40);
const bulletin = (number: string, text: string) =>
  record(`${prefix(number)}${HEADING}<<@${text}<<@%`);

function send(cards: string[], before = ''): Centre {
  const centre = new Centre();
  centre.play(`${LINK_UP}\n${before}`);
  centre.submit(productDeck(cards, { keyword: 'TRAN', dcb: DCB }));
  return centre;
}
const printed = (centre: Centre) => centre.installation.query('bulletins', { limit: 99 });

test.each(['', 'SY1> S CTCDOWN\nauto on'])(
  'a bulletin of two records prints whole (%s)',
  (before) => {
    const centre = send(
      [...record(`${prefix('502001')}${HEADING}<<@FIRST LINE<<@SECOND >`), ...record('LINE<<@%')],
      before,
    );
    expect(printed(centre)).toMatchObject([
      {
        circuit: 'C',
        priority: 5,
        catalog: '02001',
        text: `${HEADING}\nFIRST LINE\nSECOND LINE\n`,
      },
    ]);
  },
);

test('the operator edits the routes, and an unknown number prints only upstairs', () => {
  const centre = send(
    [...bulletin('504001', 'NEW'), ...bulletin('502001', 'GONE')],
    'SYS2> ROUTE 4001,A,O\nSYS2> ROUTE 02001,NONE',
  );
  expect(printed(centre).map(({ circuit }) => circuit)).toEqual(['A', 'O', 'LOCAL']);
  expect(centre.log('SYS2')).toContain('CATALOG 02001 NOT IN TABLE');
});

test('the checkout number never goes live, and cannot be routed', () => {
  const centre = send(bulletin('100421', 'TRIAL'), 'SYS2> ROUTE 00421,A');
  expect(centre.log('SYS2')).toContain('never goes live');
  expect(centre.play('show teletype')).not.toContain('TRIAL');
  expect(centre.play('show teletype CHECK')).toContain(`${HEADING}\nTRIAL`);
  expect(printed(centre)).toMatchObject([{ circuit: 'CHECK', priority: 1, catalog: '00421' }]);
});

test('a circuit prints ten characters a second, the urgent bulletins first', () => {
  const [first, second, third] = printed(
    send([...bulletin('502001', 'A'), ...bulletin('902001', 'B'), ...bulletin('102001', 'C')]),
  );
  expect([first, second, third].map((one) => one!.priority)).toEqual([5, 1, 9]);
  expect(third!.startsAtUs - second!.startsAtUs).toBe(`${HEADING}\nC\n`.length * 100_000);
});

test.each([
  ['no prefix', record(`${HEADING}%`), 'is not a prefix'],
  ['no heading', record(`${prefix('502001')}HELLO%`), 'is not like TTAAii'],
  ['no end mark', record(`${prefix('502001')}${HEADING}`), 'neither > nor %'],
  ['no last record', record(`${prefix('502001')}${HEADING}>`), 'has no % to end it'],
])('a file with %s prints nothing, not even its good bulletin', (_, cards, cause) => {
  const centre = send([...bulletin('502001', 'GOOD'), ...cards]);
  expect(centre.transmissions).toMatchObject([
    { state: 'not-sent', summary: expect.stringContaining(cause) },
  ]);
  expect(printed(centre)).toEqual([]);
});

test("the note's three-step checkout: listings, a simulated transmission, production", () => {
  const centre = new Centre();
  centre.play(`${LINK_UP}\nsubmit tran-checkout-1-listing.jcl\nwait idle`);
  expect(centre.job().conditionCode).toBe(0);
  expect(centre.job().listing).toMatch(
    /CATALOG 00421 {2}\(CHECKOUT[^]*^FPUS\d+ KWBC \d{6}$[^]*RECORD 1 {2}LENGTH 1280[^]*'100421/m,
  );

  centre.play(
    'submit tran-checkout-2-tape.jcl\nauto on\nwait idle\nmount E00421 on 280\nSYS2> SIMULATE 280,TRAN\nwait idle',
  );
  centre.play('submit tran-checkout-3-production.jcl\nwait idle');
  const [simulated, live] = printed(centre);
  expect([simulated!.circuit, live!.circuit]).toEqual(['CHECK', 'C']);
  expect(live!.text).toBe(simulated!.text);
});

test('a simulated transmission stays off the circuits even with a live number', () => {
  const centre = new Centre();
  centre.submit(
    sampleDeck('tran-checkout-2-tape.jcl').replace('100421', '502001'),
    'auto on\nwait idle',
  );
  centre.play('mount E00421 on 280\nSYS2> SIMULATE 280,TRAN\nwait idle');
  expect(printed(centre)).toMatchObject([{ circuit: 'CHECK', catalog: '02001' }]);
});

test.each([
  [bulletin('100421', 'X'.repeat(70)), 4, 'THAT LINE HAS 70 CHARACTERS'],
  [record(`${prefix('100421')}${HEADING}`), 8, 'MALFORMED IN BLOCK 1'],
])('PRTBULL finds what the teletype or the 40 would', (cards, conditionCode, text) => {
  const centre = new Centre();
  const post = /\/\/SEND[^]*/;
  const list = '// EXEC NWSTXPRT,PROG=PRTBULL\n//TXPRINT.FT09F001 DD DSN=NMC.TEST,DISP=(OLD,PASS)';
  centre.submit(productDeck(cards, { dcb: DCB }).replace(post, list));
  expect(centre.job()).toMatchObject({ conditionCode, listing: expect.stringContaining(text) });
});
