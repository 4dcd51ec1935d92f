import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { build, nightshift, scratchFolder } from './testing/nightshift';
import {
  expectOneLine,
  folderWith,
  LINK_UP,
  productDeck,
  startNightshift,
  statusOf,
} from './testing/operating';

const DEMONSTRATION = resolve(import.meta.dirname, '../../library/scripts/demonstration.ops');
const SEND = `# Café\n${LINK_UP}submit prévu.jcl\nwait idle\nshow kcrt TEST\n`;
const FILES = { 'send.ops': SEND, 'prévu.jcl': productDeck() };

beforeAll(build);

describe('nightshift script', () => {
  test("plays a script with paths relative to it, and leaves nothing behind, even in the app's folder", () => {
    const cwd = scratchFolder();
    const script = join(folderWith(FILES), 'send.ops');
    const result = nightshift(['script', script], { cwd, env: { NIGHTSHIFT_DATA: cwd } });
    expect(result).toMatchObject({ status: 0, stderr: '' });
    expect(result.stdout).toMatch(/^00:00:00 SY1 {2}> S MON2$/m);
    expect(result.stdout).toMatch(/^HELLO$/m);
    expect(readdirSync(cwd)).toEqual([]);
  });

  test('prints the same bytes on every run, in memory or on disk, in any time zone', () => {
    const first = nightshift(['script', DEMONSTRATION]);
    expect(first.stdout).toContain('RECEIVED FROM TAPE');
    const second = nightshift(['script', DEMONSTRATION, '--data', scratchFolder()], {
      env: { TZ: 'Asia/Kathmandu', LC_ALL: 'tr_TR.UTF-8' },
    });
    expect(second).toEqual(first);
  });

  test('reads a script however it was saved', () => {
    const windows = SEND.replaceAll('\n', '\r\n');
    const saved = {
      'crlf.ops': windows,
      'bom.ops': `\ufeff${SEND.trimEnd()}`,
      'latin1.ops': Buffer.from(windows, 'latin1'),
      'utf16le.ops': Buffer.from(`\ufeff${windows}`, 'utf16le'),
      'utf16be.ops': Buffer.from(`\ufeff${windows}`, 'utf16le').swap16(),
    };
    const cwd = folderWith({ ...FILES, ...saved });
    const { stdout } = nightshift(['script', 'send.ops'], { cwd });
    for (const file of Object.keys(saved)) {
      expect(nightshift(['script', file], { cwd }), file).toMatchObject({ status: 0, stdout });
    }
  });

  test.each([
    ['# one\r\n\r\nswich off', 2, /a\.ops: line 3: "swich off" is not a script line/],
    ['submit lost.jcl', 2, /line 1: .*lost\.jcl: no such file/],
    ['import a.ops as T1', 2, /line 1: .*a\.ops/],
    ['\x1b[2Jwait', 2, /line 1: " \[2Jwait"/],
    ['wait for GODOT', 1, /line 1: no console printed "GODOT"/],
  ])('ends %j with one line', (script, exitCode, message) => {
    const cwd = folderWith({ 'a.ops': script });
    expectOneLine(nightshift(['script', 'a.ops'], { cwd }), exitCode, message);
  });

  test.each([
    [['script'], /missing required argument/],
    [['script', 'lost.ops', '--data', 'kept'], /lost\.ops: no such file/],
    [['script', '.'], /is a folder/],
    [['script', 'send.ops', '--data', ''], /must name a folder/],
    [['--data='], /must name a folder/],
    [['script', 'send.ops', '--data', 'send.ops'], /is a file, not a folder/],
    [['script', 'send.ops', '--fast'], /unknown option/],
    [['scrip'], /unknown command 'scrip'.*script/],
  ])('refuses the call %j', (args, message) => {
    const cwd = folderWith(FILES);
    expectOneLine(nightshift(args, { cwd }), 2, message);
    expect(existsSync(join(cwd, 'kept'))).toBe(false);
  });

  test('plays to the end when its output is closed', async () => {
    const cwd = folderWith(FILES);
    const { child, ended } = startNightshift(['script', 'send.ops', '--data', 'data'], cwd);
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status: 0, stderr: '' });
    expect(statusOf(join(cwd, 'data')).transmissions).toMatchObject([{ state: 'delivered' }]);
  });

  test('exports a reel as a tape image', () => {
    const cwd = folderWith({
      ...FILES,
      'out.ops':
        'SY1> S CTCDOWN\nauto on\nsubmit prévu.jcl\nwait for ON TAPE\nexport B00101 to reel.het',
    });
    expect(nightshift(['script', 'out.ops'], { cwd })).toMatchObject({ status: 0, stderr: '' });
    const map = JSON.parse(nightshift(['tape', 'map', 'reel.het', '--json'], { cwd }).stdout);
    expect(map).toMatchObject({ format: 'het', volser: 'B00101' });
  });
});
