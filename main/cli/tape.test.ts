import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { encodeText } from '../../core/media/ebcdic';
import { toFrames } from '../../core/media/seven-track';
import type { TapeEntry, TapeFormat } from '../../core/media/tape-image';
import {
  ascii,
  block,
  hex,
  imageOf,
  installed,
  labelledReel,
  MARK,
  readAll,
} from '../../core/media/testing/tapes';
import { build, nightshift, scratchFolder } from './testing/nightshift';

const CARDS = Array.from({ length: 25 }, (_, i) => `CARD ${i + 1}`);
const CARD_TEXT = CARDS.map((card) => `${card.padEnd(80)}\n`).join('');
const EVENTS = [9000, 1, 6232, 20_001].map((length) =>
  Uint8Array.from({ length }, (_, i) => i * length),
);
const REEL = labelledReel(
  { name: 'CARDS', records: CARDS },
  { name: 'EVENTS', dcb: { recfm: 'VBS', lrecl: 32_756, blksize: 6240 }, records: EVENTS },
  { name: 'PRINT', dcb: { recfm: 'VBA', lrecl: 137, blksize: 1000 }, records: ['1[5¢]', ''] },
);

let folder: string;
beforeAll(build);
beforeEach(() => void (folder = scratchFolder()));

const tape = (line: string) => nightshift(['tape', ...line.split(' ')], { cwd: folder });
const contentOf = (name: string) => readFileSync(join(folder, name));
const tool = (program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd: folder, stdio: 'pipe' }).toString();

function save(name: string, entries: TapeEntry[], length = Infinity): void {
  const image = imageOf(name.slice(-3) as TapeFormat, entries);
  writeFileSync(join(folder, name), image.subarray(0, length));
}

describe('a sound reel', () => {
  it('is mapped by its content, whatever its name', () => {
    writeFileSync(join(folder, 'reel.aws'), imageOf('tap', REEL));
    const map = JSON.parse(tape('map reel.aws --json').stdout);
    expect(map).toMatchObject({ format: 'tap', volser: 'NS0001' });
    expect(map.dataSets[1]).toEqual({ name: 'EVENTS', recfm: 'VBS', lrecl: 32_756, blksize: 6240 });
    expect(map.tapeFiles[1]).toMatchObject({
      blocks: 3,
      minBlock: 400,
      maxBlock: 800,
      bytes: 2000,
    });
    expect(tape('map reel.aws').stdout).toMatch(/^ +3 +PRINT +VBA +137 +1000 +76\.123 +8$/m);
  });

  it('gives records and text', () => {
    save('r.het', REEL);
    expect(tape('get r.het 1 --text')).toMatchObject({ status: 0, stdout: CARD_TEXT, stderr: '' });
    expect(tape('get r.het 1 --text --strip').stdout).toBe(`${CARDS.join('\n')}\n`);
    expect(tape('get r.het 2').stdoutBytes.equals(Buffer.concat(EVENTS))).toBe(true);
    expect(tape('get r.het 3 --text').stdout).toBe('1[5¢]\n\n');
    expect(tape('get r.het 3 --text --codepage cp500').stdout).toBe('1¬5[|\n\n');
    expect(tape('get r.het 1 --tape-file --text').stdout).toMatch(/^VOL1NS0001.*\nHDR1CARDS/);
  });

  it('without labels is read by tape file, as described or as it looks', () => {
    const bcd = toFrames(encodeText('OLD REEL'), 'ET');
    const binary = toFrames(hex('c1ff00'), 'C');
    const files = [encodeText('ABCDEF'), bcd, binary, ascii('one\ntwo\n')];
    save(
      'r.tap',
      files.flatMap((data) => [block(data), MARK]),
    );
    expect(tape('get r.tap 1 --text --recfm fb --lrecl 3').stdout).toBe('ABC\nDEF\n');
    expect(tape('get r.tap 1 --text --trtch ET').stdout).toBe('ABCDEF\n');
    expect(tape('get r.tap 2 --text --lrecl 4').stdout).toBe('OLD \nREEL\n');
    expect(tape('get r.tap 3 --trtch C').stdoutBytes.toString('hex')).toBe('c1ff00');
    expect(tape('get r.tap 4 --text').stdout).toBe('one\ntwo\n');
  });

  it('is read by its labels when they are ASCII or BCD', () => {
    const labels = ['VOL1ANSI', 'HDR1NOTES', 'HDR2D0051200080'].map((text) =>
      ascii(text.padEnd(80)),
    );
    save('ansi.tap', [...labels.map(block), MARK, block(ascii('0007one0007two^^'))]);
    expect(tape('get ansi.tap 1 --text')).toMatchObject({ status: 0, stdout: 'one\ntwo\n' });
    const channel = labelledReel({ trtch: 'ET', records: CARDS });
    save('channel.aws', channel);
    save(
      'frames.tap',
      channel.map((entry) => (entry.kind === 'block' ? block(toFrames(entry.data, 'ET')) : entry)),
    );
    expect(tape('get channel.aws 1 --text').stdout).toBe(CARD_TEXT);
    expect(tape('get frames.tap 1 --text').stdout).toBe(CARD_TEXT);
  });

  it('may stop between blocks, even inside a spanned record', () => {
    save('r.aws', REEL.slice(0, 15));
    expect(tape('map r.aws')).toMatchObject({ status: 0, stderr: '' });
    const stderr = expect.stringContaining('that record is left out');
    expect(tape('get r.aws 2')).toMatchObject({ status: 0, stdout: '', stderr });
  });
});

describe('a damaged reel', () => {
  const stderr = expect.stringMatching(
    /^nightshift: cut\.aws: tape file 2, block 3, at byte 1876: .*\n$/,
  );

  it('gives everything before the damage, and exits 1', () => {
    save('cut.aws', REEL, 2000);
    const stdout = CARD_TEXT.slice(0, 20 * 81);
    expect(tape('get cut.aws 1 --text')).toMatchObject({ status: 1, stdout, stderr });
    expect(tape('get cut.aws 2')).toMatchObject({ status: 1, stdout: '', stderr });
    const map = tape('map cut.aws --json');
    expect(map).toMatchObject({ status: 1, stderr });
    expect(JSON.parse(map.stdout).tapeFiles).toMatchObject([{ blocks: 3 }, { blocks: 2 }]);
    expect(tape('convert cut.aws saved.tap')).toMatchObject({ status: 1, stderr });
    expect(readAll(contentOf('saved.tap'))).toEqual({ entries: REEL.slice(0, 6), error: null });
  });

  it('is not converted over itself', () => {
    save('cut.aws', REEL, 2000);
    expect(tape('convert cut.aws ./cut.aws')).toMatchObject({ status: 1, stderr });
    expect(contentOf('cut.aws')).toHaveLength(2000);
  });

  it('keeps a block that is flagged bad, and says what a format cannot hold', () => {
    save('r.tap', [block(hex('c1')), { kind: 'block', data: hex('c2'), bad: true }]);
    const flagged = expect.stringContaining('tape file 1, block 2: flagged bad');
    expect(tape('get r.tap 1 --text')).toMatchObject({
      status: 0,
      stdout: 'A\nB\n',
      stderr: flagged,
    });
    expect(tape('convert r.tap r.aws').stderr).toContain('.aws cannot hold the flag');
    writeFileSync(join(folder, 'empty.aws'), hex('0100 0000 a000 c1  0000 0100 a000'));
    expect(tape('convert empty.aws r.aws').stderr).toContain('.aws cannot hold an empty block');
    expect(contentOf('r.aws').toString('hex')).toBe('01000000a000c1');
  });

  it('remarks on what an earlier use left, and does not lose it by converting in place', () => {
    const reused = hex(`01000000 c100 01000000  00000000 00000000  ${'40'.repeat(30)}`);
    writeFileSync(join(folder, 'r.tap'), reused);
    const stderr = expect.stringContaining('the tape ends at byte 18');
    expect(tape('map r.tap')).toMatchObject({ status: 0, stderr });
    expect(tape('convert r.tap r.tap').status).toBe(1);
    expect(contentOf('r.tap').equals(reused)).toBe(true);
  });

  it('reports a missing block, and blocks that do not fit the format', () => {
    save('r.aws', REEL.toSpliced(5, 1));
    expect(tape('get r.aws 1').stderr).toContain('counts 3 blocks, but it has 2');
    const misfit = expect.stringContaining('tape file 2, block 1: the block descriptor word');
    expect(tape('get r.aws 1 --recfm VB')).toMatchObject({ status: 1, stderr: misfit });
  });
});

it.each([
  ['map none.aws', 'none.aws: no such file'],
  ['map .', 'is a folder'],
  ['convert deck.jcl out.aws', 'deck.jcl: not an AWS, HET or SIMH tape image'],
  ['convert r.aws out.zip', 'out.zip: the name must end in'],
  ['convert r.aws none/out.aws', 'none/out.aws: no such file'],
  ['get r.aws 4', 'no data set 4; the reel has 3 data sets'],
  ['get r.aws 11 --tape-file', 'no tape file 11; the reel has 10'],
  ['get r.aws 0', 'from 1 up'],
  ['get r.aws 1 --recfm Q', 'It must be F, FB'],
  ['get r.aws 2 --tape-file --text --recfm FB', 'needs --lrecl'],
])('"%s" exits 2 with one line', (line, message) => {
  save('r.aws', REEL);
  writeFileSync(join(folder, 'deck.jcl'), '//A JOB\n');
  const { status, stdout, stderr } = tape(line);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr.split('\n')).toEqual([expect.stringContaining(message), '']);
  expect(existsSync(join(folder, 'out.aws'))).toBe(false);
});

describe.skipIf(!installed('hetmap'))('Hercules', () => {
  it.each(['aws', 'het'])('reads our .%s', (format) => {
    save('r.tap', REEL);
    tape(`convert r.tap r.${format}`);
    const map = tool('hetmap', '-a', `r.${format}`);
    expect(map).toMatch(/Volume Serial +: 'NS0001'[^]*Dataset ID +: 'EVENTS +'/);
    expect(map).toMatch(/Record Length +: '32756'[^]*Block Attribute +: 'R'/);
    tool('hetget', '-a', `r.${format}`, 'cards', '1');
    expect(contentOf('cards').toString()).toBe(CARD_TEXT);
    tool('hetget', '-u', `r.${format}`, 'events', '2');
    expect(contentOf('events').equals(Buffer.concat(EVENTS))).toBe(true);
  });

  it.each(['-s', '-z -9', '-b', '-b -c 4096', '-z -c 4096'])(
    'writes what we read with hetupd %s',
    (flags) => {
      let state = 1;
      const noise = new Uint8Array(30_001).map(
        () => (state = (state * 48_271) % 0x7fffffff) & 0x3f,
      );
      const reel = [...REEL, block(noise), MARK];
      save('r.aws', reel);
      tool('hetupd', ...flags.split(' '), 'r.aws', 'theirs.het');
      expect(tape('convert theirs.het back.aws')).toMatchObject({ status: 0, stderr: '' });
      expect(contentOf('theirs.het').equals(contentOf('r.aws'))).toBe(false);
      expect(contentOf('back.aws').equals(contentOf('r.aws'))).toBe(true);
    },
  );

  it('initialises reels that we read', () => {
    tool('hetinit', 'sl.het', 'FRESH1');
    tool('hetinit', '-n', 'nl.het');
    expect(JSON.parse(tape('map sl.het --json').stdout)).toMatchObject({
      volser: 'FRESH1',
      dataSets: [],
    });
    expect(readAll(contentOf('nl.het')).entries).toEqual([MARK, MARK]);
  });
});

it.skipIf(!installed('mtdump'))("SIMH's mtdump reads our .tap", () => {
  const bad: TapeEntry = { kind: 'block', data: hex('c1'), bad: true };
  save('r.tap', [block(hex('c1c2c3')), bad, MARK, block(new Uint8Array(6240))]);
  const dump = tool('mtdump', 'r.tap');
  expect([...dump.matchAll(/length = (\d+)/g)].map((match) => match[1])).toEqual([
    '3',
    '1',
    '6240',
  ]);
  expect(dump).toMatch(/Error marker at record 2[^]*end of tape file 1[^]*End of physical tape/);
});
