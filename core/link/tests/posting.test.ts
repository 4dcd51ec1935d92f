import { describe, expect, test } from 'vitest';
import { SECOND } from '../../protocol';
import { Centre, LINK_UP } from '../../testing/centre';
import { binDeck, productDeck, screen } from '../../testing/decks';

const linkedCentre = (options = {}): Centre => {
  const centre = new Centre(options);
  centre.play(LINK_UP);
  return centre;
};
const updates = (centre: Centre) =>
  centre.installation.query('kcrtBins', {}).map((bin) => bin.updates);
const CITIES = 24;

describe('a post', () => {
  test("in the monitor's own system has all six fields, goes at once, and is then scratched", () => {
    const centre = linkedCentre();
    centre.submit(binDeck('AAAA', { pack: 'NWS207' }));
    const [one] = centre.transmissions;
    expect(one).toMatchObject({
      dataSet: 'NMC.AAAA',
      volume: 'NWS207',
      deleteAfter: true,
      keyword: 'KCRT',
      tape: 'B00101',
      backupJobName: 'WW1AAAAA',
      state: 'delivered',
      via: 'ctc',
    });
    expect(one!.deliveredAtUs! - one!.postedAtUs).toBeLessThan(10 * SECOND);
    expect(centre.dataSets).toEqual([]);
  });

  test("in another system waits in that system's queue for a scan, and scans are 150 s apart", () => {
    const centre = linkedCentre();
    centre.submit(binDeck('AAAA', { system: 'SY3' }), 'wait 100s');
    expect(centre.installation.query('room', {}).link.queues).toMatchObject({
      SY1: [],
      SY2: [],
      SY3: [{ id: 1 }],
    });
    centre.play('wait idle\nwait 200s');
    centre.submit(binDeck('BBBB', { system: 'SY2' }));
    const [first, second] = [1, 2].map(
      (transmission) =>
        centre.installation
          .query('journey', { transmission })
          .find(({ text }) => /scan/.test(text))!.atUs,
    );
    expect(second! - first!).toBe(2 * 150 * SECOND);
  });

  test('of a data set that was found through the catalogue leaves it', () => {
    const centre = linkedCentre();
    centre.submit(binDeck('AAAA', { disp: 'CATLG' }));
    expect(centre.transmissions).toMatchObject([{ deleteAfter: false, state: 'delivered' }]);
    expect(centre.dataSets).toEqual(['NMC.AAAA']);
  });

  test.each([
    ['WW1TEST1', 'ctc'],
    ['AB3DEFG8', 'ctc'],
    ['WWXTEST1', 'tape'],
    ['WW1TESTX', 'tape'],
    ['WW1TES1', 'tape'],
  ])('from job %s goes by %s', (job, via) => {
    const centre = linkedCentre();
    centre.submit(binDeck('AAAA', { job }), 'auto on\nwait idle');
    expect(centre.transmissions).toMatchObject([{ state: 'delivered', via }]);
  });

  test.each([
    [{ pack: 'WORK01' }, 'only the production packs'],
    [{ tape: 'B0 1' }, 'not a volume serial'],
    [{ keyword: '' }, 'keyword'],
  ])('that is wrong (%o) ends the step with 8, and says why', (product, cause) => {
    const centre = linkedCentre();
    centre.submit(binDeck('AAAA', product));
    expect(centre.job()).toMatchObject({
      conditionCode: 8,
      listing: expect.stringContaining(cause),
    });
    expect(centre.transmissions).toEqual([]);
    expect(centre.dataSets).toEqual(['NMC.AAAA']);
  });

  test('whose data set the next run deletes is reported, and the new one goes', () => {
    const centre = new Centre();
    for (const text of ['OLD*', 'NEW*']) centre.submit(productDeck([screen('AAAA', text)]));
    expect(centre.play(`${LINK_UP}\nshow kcrt AAAA`)).toMatch(/^NEW$/m);
    expect(centre.transmissions).toMatchObject([
      { state: 'not-sent', summary: expect.stringContaining('deleted its data set') },
      { state: 'delivered' },
    ]);
  });
});

describe('a transfer', () => {
  const inMidFile = (options = {}): Centre => {
    const centre = linkedCentre(options);
    centre.play('submit kcrt-city-forecasts.jcl\nwait for SENDING\nwait 6s');
    const { blocksSent } = centre.installation.query('room', {}).link.transfer!;
    expect(blocksSent > 1 && blocksSent < CITIES).toBe(true);
    return centre;
  };

  test.each([
    ['switch off', 'switch SYS2 SY1'],
    ['switch SYS2 SY2', 'SY2> S MON2'],
    ['fail ctc', 'repair ctc'],
    ['SY1> P MON2', 'SY1> S MON2'],
    ['SYS2> STOP CTC', 'SYS2> START CTC'],
    ['fail SYS2', 'switch SYS4 SY1\nSY1> S MON4\nSYS4> START CTC'],
    ['fail SY1', 'switch SYS2 SY3\nSY3> S MON2'],
    ['fail mon40 hang', 'repair mon40'],
    ['fail mon195 crash', 'SY1> S MON2'],
    ['fail NWS203 offline', 'repair NWS203'],
  ])('broken by "%s" shows nothing, and then arrives once and whole', (blow, cure) => {
    const centre = inMidFile();
    centre.play(`${blow}\nwait idle`);
    expect(updates(centre)).toEqual([]);
    expect(centre.transmissions).toMatchObject([{ state: 'queued' }]);
    expect(centre.dataSets).toEqual(['NMC.KCRT.CITIES']);
    centre.play(`${cure}\nwait idle`);
    expect(updates(centre)).toEqual(Array(CITIES).fill(1));
    expect(centre.dataSets).toEqual([]);
  });

  test('survives a switch that is turned away and back in one instant', () => {
    const centre = inMidFile();
    centre.play('switch off\nswitch SYS2 SY1\nwait idle');
    expect(updates(centre)).toEqual(Array(CITIES).fill(1));
  });

  test('starts again after a power cut', () => {
    const centre = inMidFile({ onDisk: true });
    centre.restart();
    expect(updates(centre)).toEqual([]);
    centre.play('wait idle');
    expect(updates(centre)).toEqual(Array(CITIES).fill(1));
  });

  test('that breaks while the flags are set goes by tape', () => {
    const centre = inMidFile();
    centre.play('SY1> S CTCDOWN\nfail ctc\nauto on\nwait idle');
    expect(centre.transmissions).toMatchObject([{ state: 'delivered', via: 'tape' }]);
    expect(updates(centre)).toEqual(Array(CITIES).fill(1));
  });

  test('through an adapter that damages blocks is retried, and arrives whole', () => {
    const centre = linkedCentre();
    expect(
      centre.play('fail ctc intermittent\nsubmit kcrt-city-forecasts.jcl\nwait idle'),
    ).toContain('RETRYING');
    expect(updates(centre)).toEqual(Array(CITIES).fill(1));
  });

  test('has the line to itself, and a pack that is offline holds up no other file', () => {
    const centre = new Centre();
    for (const [bin, pack] of [
      ['AAAA', 'NWS201'],
      ['BBBB', 'NWS202'],
      ['CCCC', 'NWS203'],
    ])
      centre.submit(binDeck(bin!, { pack }));
    centre.play(`fail NWS201 offline\n${LINK_UP}\nrepair NWS201\nwait idle`);
    const crossing = centre.installation
      .query('lineTrace', { afterId: 0, limit: 100 })
      .filter(({ path, transmission }) => path === 'up' && transmission !== null)
      .map(({ transmission, kind }) => `${transmission} ${kind}`);
    expect(crossing).toEqual(
      [2, 3, 1].flatMap((id) => [`${id} heading`, `${id} block`, `${id} end`]),
    );
  });
});

describe('a file that the 40 turns down', () => {
  test.each([
    [
      'an unknown keyword',
      binDeck('AAAA', { keyword: 'NOSUCH', dataSet: 'NMC.TEST' }),
      'no user code for the keyword NOSUCH',
    ],
    [
      'a malformed block',
      productDeck([screen('AAAA', 'GOOD*'), 'BBBB 0099BAD*']),
      'block 2 is malformed',
    ],
    ['an empty data set', productDeck([]), 'empty'],
    [
      'a block over 3600 bytes',
      productDeck(Array<string>(46).fill('X'), { dcb: 'RECFM=FB,LRECL=80,BLKSIZE=3680' }),
      'has 3680 bytes',
    ],
  ])('for %s is reported on both floors and kept, by link and by tape', (_, deck, cause) => {
    for (const way of [LINK_UP, 'SY1> S CTCDOWN\nauto on']) {
      const centre = new Centre();
      centre.play(way);
      centre.submit(deck);
      expect(centre.transmissions).toMatchObject([
        { state: 'not-sent', via: null, deliveredAtUs: null },
      ]);
      for (const console of ['SY1', 'SYS2']) expect(centre.log(console)).toContain(cause);
      expect(centre.dataSets).toEqual(['NMC.TEST']);
      expect(updates(centre)).toEqual([]);
    }
  });

  test('can be sent again when the table has its keyword, of which six characters count', () => {
    const centre = linkedCentre();
    centre.submit(binDeck('AAAA', { keyword: 'SCREENXY' }));
    centre.play('SYS2> ADD UP SCREEN,KCRT,KCRTPK\nSY1> S CTCSEND,1\nwait idle');
    expect(centre.transmissions).toMatchObject([{ state: 'delivered' }]);
  });
});

test('the same commands give the same log, however the time is sliced', () => {
  const [whole, sliced] = ['wait 600s', 'wait 700ms\n'.repeat(857) + 'wait 100ms'].map((waits) => {
    const centre = new Centre();
    centre.play(
      `${LINK_UP}\nfail ctc intermittent\nSY1> S PROD\nsubmit kcrt-city-forecasts.jcl\n${waits}`,
    );
    return centre.installation.query('log', { afterId: 0, limit: 10_000 });
  });
  expect(whole!.length).toBeGreaterThan(100);
  expect(sliced).toEqual(whole);
});

test('the demonstration puts a map on the KCRT within half a minute, whatever state it finds', () => {
  for (const state of ['', 'fail SY1\nfail ctc\nSY2> S CTCDOWN\nSY2> S MON4']) {
    expect(new Centre().play(`${state}\ndemo\nwait 30s\nshow kcrt USMP`)).toContain(
      'SURFACE TEMPERATURES',
    );
  }
});
