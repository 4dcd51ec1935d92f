/** Appendix A's statuses, as the note gives them, against user codes that answer from a script. */

import { describe, expect, test } from 'vitest';
import { encodeText } from '../../media/ebcdic';
import { formatTime, SECOND } from '../../protocol';
import { sleep } from '../../sim/task';
import { Centre, LINK_UP } from '../../testing/centre';
import { binDeck, productDeck } from '../../testing/decks';
import type { UserCode } from '../upstairs/user-code';

/** Catalogues a code that gives these answers in turn, and X'00' after them. */
function rig(entry: string, answers: number[], sizeBytes = 1000) {
  const centre = new Centre();
  const seen = {
    statuses: [] as number[],
    buffers: [] as Uint8Array[],
    records: [] as Uint8Array[],
    loads: 0,
  };
  centre.installation.parts.link.library.supply('TESTCODE', (): UserCode => {
    seen.loads++;
    return {
      name: 'TEST',
      sizeBytes,
      *call(status, buffer) {
        seen.statuses.push(status);
        if (buffer.length > 0) {
          seen.buffers.push(buffer);
          seen.records.push(buffer.slice());
          buffer.fill(0xf0 + (seen.statuses.length % 10));
        }
        yield* sleep(SECOND);
        return answers.shift() ?? 0;
      },
    };
  });
  centre.play(`${LINK_UP}\nSYS2> ADD ${entry}`);
  return { centre, seen };
}

describe('going up', () => {
  const UP = 'UP TEST,TEST,TESTCODE';
  const file = (records: number) =>
    productDeck(['ONE', 'TWO', 'THREE'].slice(0, records), { keyword: 'TEST' });

  test.each([
    ['can you, first, next, last', 3, [], [0x02, 0x01, 0x00, 0x80], 'delivered'],
    ['a one-record file', 1, [], [0x02, 0x81], 'delivered'],
    ['a file with no record is closed out', 0, [], [0x02, 0x10], 'delivered'],
    ["can't now", 1, [0x02, 0x02], [0x02, 0x02, 0x02, 0x81], 'delivered'],
    ['resend', 3, [0, 0, 0x40], [0x02, 0x01, 0x00, 0x01, 0x00, 0x80], 'delivered'],
    ['resend after the last record', 1, [0, 0x40], [0x02, 0x81, 0x81], 'delivered'],
    [
      'resend without end',
      1,
      [0, ...Array<number>(9).fill(0x40)],
      [0x02, ...Array<number>(6).fill(0x81), 0x08],
      'not-sent',
    ],
    ['terminate, from the code', 3, [0, 0x80], [0x02, 0x01], 'not-sent'],
    ["X'04', which is can't-now only going down", 1, [0x04], [0x02], 'not-sent'],
  ])('%s', (_, records, answers, statuses, state) => {
    const { centre, seen } = rig(UP, answers);
    centre.submit(file(records));
    expect(seen.statuses).toEqual(statuses);
    expect(centre.transmissions).toMatchObject([{ state }]);
  });

  test('terminate, from the subtask, when the line breaks', () => {
    const { centre, seen } = rig(UP, []);
    centre.submit(file(3), 'wait for SENDING\nwait 3500ms\nswitch off\nwait idle');
    expect(seen.statuses).toEqual([0x02, 0x01, 0x08]);
  });

  test('from tape the last record is not known, so the file is closed out', () => {
    const { centre, seen } = rig(UP, []);
    centre.play('SY1> S CTCDOWN\nauto on');
    centre.submit(file(2));
    expect(seen.statuses).toEqual([0x02, 0x01, 0x00, 0x10]);
  });

  test("a file that can't go now holds up no other, and is given up in the end", () => {
    const { centre } = rig(UP, Array<number>(99).fill(0x02));
    centre.submit(file(1), 'wait for DEFERRED');
    centre.submit(binDeck('AAAA'), 'wait 20s');
    expect(centre.transmissions).toMatchObject([{ state: 'queued' }, { state: 'delivered' }]);
    centre.play('wait idle');
    expect([centre.transmissions[0]!.state, centre.dataSets]).toEqual(['not-sent', ['NMC.TEST']]);
  });

  test("a file that can't go now is a need that says when it is tried again, until it has gone", () => {
    const { centre } = rig(UP, [0x02]);
    const needs = () => centre.installation.query('needs', {});
    centre.submit(file(1), 'wait for DEFERRED');
    const retry = formatTime(centre.installation.nowUs + 60 * SECOND);
    expect(needs()).toMatchObject([
      {
        level: 'waiting',
        title: 'NMC.TEST is held up',
        detail: `It could not be taken just now, and is tried again at ${retry}.`,
        remedies: [],
      },
    ]);
    centre.play('wait 59s');
    expect(needs()).toHaveLength(1);
    centre.play('wait idle');
    expect([needs(), centre.transmissions[0]!.state]).toEqual([[], 'delivered']);
  });

  test('the two 3600-byte buffers take turns', () => {
    const { centre, seen } = rig(UP, []);
    centre.submit(file(3));
    const [first, second, third] = seen.buffers.map(({ buffer }) => buffer);
    expect([first === second, first === third, first!.byteLength]).toEqual([false, true, 3600]);
  });

  test.each([
    ['', 1, [0xd6, 0xd5, 0xc5, 0x40]],
    [',FRESH', 2, [0xd6, 0xd5, 0xc5, 0x40]],
    [',ASCII', 1, [0x4f, 0x4e, 0x45, 0x20]],
  ])('the option "%s"', (option, loads, bytes) => {
    const { centre, seen } = rig(UP + option, []);
    for (let times = 0; times < 2; times++) centre.submit(file(1));
    expect([seen.loads, [...seen.records[0]!.subarray(0, 4)]]).toEqual([loads, bytes]);
  });

  test.each([
    [UP, 40 * 1024, 'Delivered'],
    [UP, 40 * 1024 + 1, 'needs 40961 bytes'],
    ['UP TEST,ELSE,TESTCODE', 1, 'expects user code ELSE'],
    ['UP TEST,TEST,ABSENT', 1, 'No user code is catalogued upstairs as ABSENT'],
  ])('loading for "%s" at %i bytes', (entry, sizeBytes, summary) => {
    const { centre } = rig(entry, [], sizeBytes);
    centre.submit(file(1));
    expect(centre.transmissions[0]!.summary).toContain(summary);
  });
});

describe('going down', () => {
  test('a file does not replace one that still waits to go upstairs', () => {
    const { centre, seen } = rig('UP TEST,TEST,TESTCODE', []);
    centre.play('SYS2> SEND RAW1\nwait idle');
    centre.submit(
      '//WW1BACK1 JOB\n/*JOBPARM SYSAFF=SY2\n// EXEC WWUPSTRS,K=TEST,V=B00001,S=A,UNIT=NMCTP7,D=DOWNDAT1',
      'wait for POSTED TO QUEUE\nSYS2> SEND RAW1\nwait idle',
    );
    expect(centre.transmissions.map(({ state }) => state)).toEqual(Array(3).fill('delivered'));
    expect(seen.records[0]).toHaveLength(2080);
  });

  const DOWN = 'DOWN TEST,TESTCODE,,100,DOWNTEST';
  const stored = (centre: Centre) =>
    centre.installation
      .query('dataSetContent', { volume: 'NWS200', name: 'DOWNTEST', firstRecord: 0, records: 99 })
      ?.records.map(({ text }) => `${text[0]}x${text.length}`);

  test.each([
    [
      'can you, first, next, last',
      [0, 0x01, 0x00, 0x02],
      [0x02, 0x01, 0x00, 0x00],
      ['2x100', '3x100', '4x100'],
    ],
    ['a one-record file', [0, 0x03], [0x02, 0x01], ['2x100']],
    ['close out', [0, 0x01, 0x10], [0x02, 0x01, 0x00], ['2x100']],
    ["can't now", [0x04, 0, 0x03], [0x02, 0x02, 0x01], ['3x100']],
    ['no data, when asked', [0x08], [0x02], undefined],
    ['no data, for the first record', [0, 0x08], [0x02, 0x01], undefined],
    ['terminate, from the code', [0, 0x01, 0x80], [0x02, 0x01, 0x00], undefined],
    ["X'40', which is resend only going up", [0, 0x40], [0x02, 0x01], undefined],
  ])('%s', (_, answers, statuses, records) => {
    const { centre, seen } = rig(DOWN, answers);
    centre.play('SYS2> SEND TEST\nwait idle');
    expect([seen.statuses, stored(centre)]).toEqual([statuses, records]);
    expect(centre.transmissions).toMatchObject([
      { direction: 'down', state: records ? 'delivered' : 'not-sent' },
    ]);
  });

  test("a broken file is terminated, and resent by a fresh copy of the code from can-you, never with X'40'", () => {
    const { centre, seen } = rig(DOWN, [0, 0x01, 0x00, 0, 0, 0x03]);
    centre.play('SYS2> SEND TEST\nwait 4500ms\nfail ctc\nwait idle');
    expect(stored(centre)).toBeUndefined();
    centre.play('repair ctc\nwait idle');
    expect([seen.statuses, seen.loads, stored(centre)]).toEqual([
      [0x02, 0x01, 0x00, 0x08, 0x02, 0x01],
      2,
      ['6x100'],
    ]);
  });

  test('a full pack makes it wait, and a code that never ends is terminated by the 195', () => {
    const { centre, seen } = rig('DOWN TEST,TESTCODE,,3600,DOWNTEST', []);
    centre.play('fail NWS200 full\nSYS2> SEND TEST\nwait idle');
    expect(centre.transmissions[0]!.summary).toContain('NWS200 is full');
    centre.play('repair NWS200\nwait idle');
    expect([seen.statuses.at(-1), centre.transmissions[0]!.state, stored(centre)]).toEqual([
      0x08,
      'not-sent',
      undefined,
    ]);
  });

  test('RAW1 sends 2080-byte records, which become DOWNDAT1 and start WW1RAW1, each file in its turn', () => {
    const centre = new Centre();
    centre.play(`${LINK_UP}\nSYS2> SEND RAW1\nSYS2> SEND RAW1\nwait idle`);
    expect(centre.installation.query('dataSets', { volume: 'NWS200' })).toMatchObject([
      { name: 'DOWNDAT1', recfm: 'F', lrecl: 2080, catalogued: true },
    ]);
    expect(centre.installation.query('jobs', { limit: 9 })).toMatchObject(
      Array(2).fill({ name: 'WW1RAW1', conditionCode: 0 }),
    );
    expect(centre.job().listing.match(/^130000 [A-Z]{3} /gm)).toHaveLength(40);
  });

  test('the two directions take turns', () => {
    const { centre } = rig(DOWN, [0, 0x03, 0, 0x03, 0, 0x03]);
    centre.play('switch off\nSYS2> SEND TEST\nSYS2> SEND TEST\nSYS2> SEND TEST');
    centre.submit(binDeck('AAAA') + binDeck('BBBB'), 'wait idle\nswitch SYS2 SY1\nwait idle');
    const order = centre.transmissions
      .sort((a, b) => a.deliveredAtUs! - b.deliveredAtUs!)
      .map(({ direction }) => direction);
    expect(order).toEqual(['up', 'down', 'up', 'down', 'down']);
  });
});

test("the table entries are the bytes of the note's two examples", () => {
  const text = (characters: string) => Buffer.from(encodeText(characters)).toString('hex');
  const entries = new Centre().installation
    .query('subtaskTables', {})
    .map(({ bytes }) => Buffer.from(bytes).toString('hex'));
  expect(entries).toContain(`${text('FAXXFXPK    ')}1000${text('FAX   ')}`);
  expect(entries).toContain(
    `${text('RAW1RAWD    ')}10000100${text('WW1RAW1 ')}0820${text('DOWNDAT1')}404040404040`,
  );
});
