import { describe, expect, it } from 'vitest';
import { decodeText } from '../../media/ebcdic';
import { BareMachine } from '../trinity/standalone';
import { FlatCore } from './core';

const IOB = 0x100;
const ECB = 0x140;
const PROGRAM = 0x200;
const DATA = 0x1000;
const RECORD = 19_200;

/** A drum whose cylinders 1 and 2 have a record on each track, filled with the track's number. */
function rig() {
  const machine = new BareMachine();
  const unit = machine.units[0]!;
  const core = new FlatCore(new ArrayBuffer(0x20000));
  const put = (address: number, hex: string) =>
    core.write(address, Buffer.from(hex.replaceAll(' ', ''), 'hex'));
  const get = (address: number, length: number) =>
    Buffer.from(core.read(address, length)).toString('hex').toUpperCase();
  for (let track = 8; track < 24; track++)
    unit.drum.format(track, 1, new Uint8Array(RECORD).fill(track));
  let interrupts = 0;
  const start = (cchhr: string, ccws: string[], firstTrack = 8) => {
    put(IOB, `40000000 7F000140 00000000 00000000 00000200 ${'00'.repeat(15)} ${cchhr}`);
    put(PROGRAM, ccws.join(''));
    unit.excp({
      core,
      iob: IOB,
      extent: { firstTrack, tracks: 16 },
      onInterrupt: () => interrupts++,
    });
  };
  const finish = () => {
    const fromUs = machine.clock.nowUs;
    machine.clock.advance({});
    const turns = (machine.clock.nowUs - fromUs) / 17_500;
    return {
      ecb: get(ECB, 1),
      status: get(IOB + 12, 2),
      residual: get(IOB + 14, 2),
      sense: get(IOB + 2, 2),
      turns,
      interrupts,
    };
  };
  const run = (...args: Parameters<typeof start>) => (start(...args), finish());
  return { machine, unit, put, get, start, finish, run };
}

/** Statements 1 and 2 of section 6. X'123' is IOB+35. */
const SEARCH = ['31 000123 40 00 0005', '08 000200 00 00 0000'];
const READ_FOUR = [
  ...SEARCH,
  '86 001000 40 00 4B00',
  '86 005B00 40 00 4B00',
  '86 00A600 40 00 4B00',
  '86 00F100 00 00 4B00',
];
const READ_ONE = [...SEARCH, '06 001000 00 00 4B00'];

describe('the channel', () => {
  it("reads four tracks in four revolutions with the report's program", () => {
    const { run, get } = rig();
    const end = run('0001 0004 01', READ_FOUR);
    expect(end).toMatchObject({ ecb: '7F', status: '0C00', residual: '0000' });
    expect([0, 1, 2, 3].map((n) => get(DATA + (n + 1) * RECORD - 1, 1))).toEqual([
      '0C',
      '0D',
      '0E',
      '0F',
    ]);
    expect(get(IOB + 8, 4)).toBe('00000230');
    expect(end.turns).toBeGreaterThan(3.9);
    expect(end.turns).toBeLessThan(5);
    // It is now just past the record, so the next program finds it at once.
    expect(run('0001 0000 01', READ_FOUR).turns).toBeCloseTo(4, 2);
  });

  it('moves each record only when it has passed the heads', () => {
    const { start, get, machine } = rig();
    start('0001 0000 01', READ_FOUR);
    const arrived = () => [0, 1, 2, 3].filter((n) => get(DATA + n * RECORD, 1) !== '00').length;
    expect(arrived()).toBe(0);
    machine.clock.advance({ stop: () => arrived() === 1 });
    machine.clock.advance({ untilUs: machine.clock.nowUs + 17_400 });
    expect([arrived(), get(ECB, 1)]).toEqual([1, '00']);
    machine.clock.advance({ untilUs: machine.clock.nowUs + 200 });
    expect(arrived()).toBe(2);
  });

  it('writes after a multi-track search, and pads a short record', () => {
    const { run, put, unit } = rig();
    put(0x180, '0001 0001 01');
    put(DATA, 'AABB');
    const second = ['B1 000180 40 00 0005', '08 000218 00 00 0000', '05 001001 20 00 0001'];
    expect(run('0001 0000 01', [...SEARCH, '05 001000 40 00 4B00', ...second]).ecb).toBe('7F');
    expect([8, 9].map((track) => [...unit.drum.tracks[track]![1]!.data.subarray(0, 2)])).toEqual([
      [0xaa, 0xbb],
      [0xbb, 0],
    ]);
  });

  it('reads the same track again without the multi-track bit', () => {
    const { run, get } = rig();
    run('0001 0002 01', [...SEARCH, '06 001000 60 00 0001', '06 001001 20 00 0001']);
    expect(get(DATA, 2)).toBe('0A0A');
  });

  it('chains data, skips, and interrupts as the flags of Table III ask', () => {
    const { run, get } = rig();
    const end = run('0001 0000 01', [
      ...SEARCH,
      '06 001000 80 00 0002',
      '00 001002 98 00 4AFC',
      '00 001004 00 00 0002',
    ]);
    expect(end).toMatchObject({ ecb: '7F', interrupts: 1 });
    expect(get(DATA, 7)).toBe('08080000080800');
  });

  it('gives the status modifier for a search that is equal', () => {
    const { run } = rig();
    run('0001 0000 01', READ_ONE);
    expect(run('0001 0000 00', ['31 000123 00 00 0005']).status).toBe('4C00');
    expect(run('0001 0000 00', ['31 000123 00 00 0005']).status).toBe('0C00');
  });

  it('stops a chain at the end of its cylinder', () => {
    const { run, get } = rig();
    expect(run('0001 0006 01', READ_FOUR)).toMatchObject({
      ecb: '41',
      status: '0E00',
      sense: '0024',
    });
    expect([get(DATA + RECORD, 1), get(DATA + 2 * RECORD, 1)]).toEqual(['0F', '00']);
  });

  it('keeps the label in cylinder 0, out of reach of a data set', () => {
    const { run, get } = rig();
    const readLabel = [...SEARCH, '06 001000 00 00 0050'];
    expect(run('0000 0000 03', readLabel).ecb).toBe('42');
    expect(run('0000 0000 03', readLabel, 0).ecb).toBe('7F');
    expect(decodeText(Buffer.from(get(DATA, 10), 'hex'))).toBe('VOL1DRUM01');
  });

  it('takes a record of 20,430 bytes and no more', () => {
    const { run, put, unit } = rig();
    const format = (length: string) => {
      put(0x180, `0001 0000 01 00 ${length}`);
      return run('0001 0000 00', [...SEARCH, '1D 000180 80 00 0008', `00 001000 00 00 ${length}`]);
    };
    expect(format('4FCE').ecb).toBe('7F');
    expect(unit.drum.tracks[8]![1]!.data).toHaveLength(20_430);
    expect(format('4FCF')).toMatchObject({ ecb: '41', sense: '0040' });
  });

  it.each<[string, string, string[], object]>([
    [
      'a long count',
      '01',
      [...SEARCH, '06 001000 40 00 4B10'],
      { status: '0C40', residual: '0010' },
    ],
    ['a short count', '01', [...SEARCH, '06 001000 00 00 0010'], { status: '0C40' }],
    ['a missing record', '02', READ_ONE, { sense: '0008' }],
    ['a write with no search', '01', ['05 001000 00 00 4B00'], { sense: '8010' }],
    ['a seek', '01', ['07 001000 00 00 0006'], { sense: '0004' }],
    ['an unknown command', '01', ['0B 001000 00 00 0006'], { sense: '8000' }],
    ['a count of zero', '01', [...SEARCH, '06 001000 00 00 0000'], { status: '0C20' }],
    ['bits 37 to 39', '01', [...SEARCH, '06 001000 01 00 4B00'], { status: '0C20' }],
    ['a TIC to a TIC', '01', ['03 000000 40 00 0001', '08 000208 00 00 0000'], { status: '0C20' }],
    ['an area outside core', '01', [...SEARCH, '06 01FF00 00 00 4B00'], { status: '0C10' }],
  ])('fails on %s', (_, record, ccws, expected) => {
    expect(rig().run(`0001 0000 ${record}`, ccws)).toMatchObject({ ecb: '41', ...expected });
  });

  it('lets time pass in an endless loop, until it is purged', () => {
    const { start, machine, unit } = rig();
    start('0001 0000 01', ['03 000000 40 00 0001', '08 000200 00 00 0000']);
    expect(machine.clock.advance({ untilUs: 10_000 })).toBe('reached');
    expect(machine.clock.idle).toBe(false);
    unit.purge();
    expect(machine.clock.idle).toBe(true);
  });
});

describe('the drums', () => {
  it('turn once in 17.5 ms, each from its own position', () => {
    const { clock, units } = new BareMachine();
    const before = units.map(({ drum }) => drum.position);
    clock.advance({ untilUs: 17_500 });
    expect(before[0]).not.toBe(before[1]);
    // At the nominal 1.2 million bytes a second.
    expect(units.map(({ drum }, index) => drum.position - before[index]!)).toEqual([
      21_000, 21_000,
    ]);
  });

  it('read a record again after a data check', () => {
    const { run, unit, get } = rig();
    unit.setFault('data-check');
    const { ecb, turns } = run('0001 0000 01', READ_ONE);
    expect([ecb, unit.retries, get(DATA, RECORD)]).toEqual(['7F', 1, '08'.repeat(RECORD)]);
    expect(turns).toBeGreaterThan(1.9);
  });

  it('give up on a bad track after ten retries, and lose its record', () => {
    const { run, unit } = rig();
    unit.setFault('bad-track', 10);
    expect(run('0001 0001 01', READ_ONE).ecb).toBe('7F');
    expect(run('0001 0000 01', READ_FOUR)).toMatchObject({ ecb: '41', sense: '0800' });
    expect(unit.retries).toBe(10);
    unit.setFault(null);
    expect(run('0001 0002 01', READ_ONE)).toMatchObject({ ecb: '41', sense: '0008' });
  });

  it('never give a neighbour in place of a record that a bad track has lost', () => {
    const { run, unit } = rig();
    unit.setFault('bad-track', 10);
    unit.setFault(null);
    expect(run('0001 0000 01', READ_FOUR).ecb).toBe('41');
  });

  it('hold a transfer while they are not ready', () => {
    const { start, finish, unit, get } = rig();
    start('0001 0000 01', READ_FOUR);
    unit.setFault('not-ready');
    expect([finish().ecb, unit.needsIntervention]).toEqual(['00', true]);
    unit.setFault(null);
    expect([finish().ecb, get(DATA + 3 * RECORD, 1)]).toEqual(['7F', '0B']);
  });
});
