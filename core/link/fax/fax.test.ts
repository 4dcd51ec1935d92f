import { expect, test } from 'vitest';
import { layOut } from '../../fortran/testing/lay-out';
import { Centre, LINK_UP, sampleDeck } from '../../testing/centre';

const charts = (centre: Centre) => centre.installation.query('charts', {}).reverse();

/** Each line of a chart as text, # for black. */
function picture(centre: Centre, id: number): string[] {
  const { dots, width, lines } = centre.installation.query('chart', { id })!;
  const bits = [...dots].map((byte) => byte.toString(2).padStart(8, '0')).join('');
  const stride = bits.length / lines;
  return Array.from({ length: lines }, (_, line) =>
    bits
      .slice(line * stride, line * stride + width)
      .replaceAll('0', '.')
      .replaceAll('1', '#'),
  );
}

function chartDeck(statements: string[], keyword = 'FAX'): string {
  return sampleDeck('fax-surface-map.jcl')
    .replace(/^C [^]*^ +END$/m, layOut(...statements, 'END'))
    .replace("'FAX     '", `'${keyword}'`);
}

function plot(statements: string[], before = '', keyword = 'FAX'): Centre {
  const centre = new Centre();
  centre.play(`${LINK_UP}\nauto on\n${before}`);
  centre.submit(chartDeck(statements, keyword));
  return centre;
}

const diagonal = (subset: number) => [
  `CALL FXOPEN (10, ${subset}, 4, 4)`,
  'CALL FXLINE (0., 0., 3., 3.)',
  'CALL FXCLOS',
];
const DIAGONAL = ['...#', '..#.', '.#..', '#...'];

test('what a program draws is what is plotted, in each slot of its subset, one chart after another', () => {
  const centre = plot([...diagonal(20), ...diagonal(12)], 'SYS2> SLOT 20,F7,V200');
  const [first, varian, second] = charts(centre);
  expect([first!.slot, varian!.plotter, varian!.slot, second!.slot]).toEqual([
    'F007',
    'VARIAN',
    'V200',
    'F120',
  ]);
  expect(picture(centre, first!.id)).toEqual(DIAGONAL);
  // Four lines at 120 a minute.
  expect(second!.startsAtUs - first!.startsAtUs).toBe(2_000_000);
});

test('the plotters queue 300 charts, and a file that would put more there is refused whole', () => {
  // Four lines at 120 a minute would be out too soon, so each of these is 1000 lines long.
  const many = (count: number) => [
    `DO 1 K = 1, ${count}`,
    'CALL FXOPEN (10, 12, 4, 1000)',
    '1 CALL FXCLOS',
  ];
  const centre = plot(many(290));
  centre.submit(chartDeck(many(12)));
  const [first, refused] = centre.transmissions;
  expect([first!.state, refused!.state, charts(centre).length]).toEqual([
    'delivered',
    'not-sent',
    290,
  ]);
  // The first chart has begun, so it no longer waits.
  expect(refused!.summary).toContain(
    'The plotters can queue 300 charts. It has 12, and 289 are waiting.',
  );
  centre.submit(chartDeck(many(11)));
  expect(charts(centre)).toHaveLength(301);
});

test.each([80, 77])('subset %i has no slot, and is plotted on the Varian alone', (subset) => {
  const centre = plot(diagonal(subset), 'SYS2> SLOT 80,F1');
  expect(charts(centre)).toMatchObject([{ plotter: 'VARIAN', slot: null, subset }]);
  expect(centre.log('SYS2').includes('NOT IN TABLE')).toBe(subset === 77);
});

test('by tape FAX goes with TRTCH=C and is intact; the same bytes under another keyword are damaged', () => {
  const intact = plot(diagonal(12), 'SY1> S CTCDOWN');
  expect([intact.job().listing.includes('TRTCH=C'), picture(intact, 1)]).toEqual([true, DIAGONAL]);

  const damaged = plot(diagonal(12), 'SY1> S CTCDOWN\nSYS2> ADD UP CHART,FAXX,FXPK', 'CHART');
  expect(damaged.job().listing).toMatch(
    /TRTCH=ET[^]*WARNING: Seven-track BCD has only 63 characters/,
  );
  expect([damaged.transmissions[0]!.state, charts(damaged)]).toEqual(['not-sent', []]);
});

test('the sample map goes out by fax, and its checkout tape is V-filed at an indent', () => {
  const centre = new Centre();
  centre.play(
    `${LINK_UP}\nauto on\nsubmit fax-surface-map.jcl\nwait idle\nsubmit fax-vfile-checkout.jcl\nwait idle`,
  );
  centre.play('mount U00080 on 280\nSYS2> VFILE 280,50\nwait idle');
  expect(charts(centre)).toMatchObject([
    { plotter: 'FAX', slot: 'F120', title: 'SURFACE ANALYSIS', width: 1152, lines: 800 },
    { plotter: 'VARIAN', slot: null, subset: 80, indent: 50, width: 1202 },
  ]);
  const [live, checkout] = [1, 2].map((id) => picture(centre, id).slice(0, 735));
  expect(checkout).toEqual(live!.map((line) => '.'.repeat(50) + line));
  // A line through the low at 44N, 84W meets the isobars from 992 to 1012 mb on both sides.
  expect(live![295]!.slice(500, 1050).match(/#+/g)!.length).toBeGreaterThanOrEqual(12);
});

test.each([
  [['CALL FXMAP'], 'FXOPEN has not begun one'],
  [['CALL FXOPEN (10, 1, 5000, 4)'], 'the width is 5000'],
  [
    ['REAL Z(2,2) /0., 1., 2., 1E6/', 'CALL FXOPEN (10, 1, 99, 99)', 'CALL FXCONT (Z, 2, 2, 1.)'],
    '200 contours',
  ],
])('a wrong call is an abend that names its line (%#)', (statements, cause) => {
  const { abend, summary } = plot(statements).job();
  expect([abend, summary]).toEqual([
    'U0080',
    expect.stringMatching(new RegExp(`line ${statements.length} of MAIN.*${cause}`)),
  ]);
});
