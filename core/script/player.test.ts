import { describe, expect, test } from 'vitest';
import { hex } from '../media/testing/tapes';
import { HOUR, SECOND } from '../protocol';
import { Centre, LINK_UP } from '../testing/centre';
import { ScriptPlayer } from './player';

const failure = (exitCode: number, message: RegExp) =>
  expect.objectContaining({ exitCode, message: expect.stringMatching(message) });

describe('a script', () => {
  test('lets exactly the time pass that it names', () => {
    const centre = new Centre();
    centre.play('wait 2h\nwait 150s');
    expect(centre.installation.nowUs).toBe(2 * HOUR + 150 * SECOND);
  });

  test('plays as it was typed, after a word processor has been over it', () => {
    const centre = new Centre();
    centre.play('Submit “kcrt–first–product.jcl”\nWait for “beginning exec”');
    expect(centre.job().state).toBe('running');
  });

  test('says what an exported image cannot hold', () => {
    const centre = new Centre();
    centre.files.set('in.tap', hex('01000080 c100 01000080'));
    expect(centre.play('import in.tap as T1\nexport T1 to out.aws')).toContain(
      'out.aws: tape file 1, block 1: flagged bad when the reel was read; the bytes are copied, but .aws cannot',
    );
  });

  test('stops waiting at the message that it waits for', () => {
    const centre = new Centre();
    centre.play('submit kcrt-first-product.jcl\nwait for beginning   exec');
    expect(centre.job().state).toBe('running');
  });

  test('can wait for the answer to the line before, but only once', () => {
    const centre = new Centre();
    expect(() => centre.play('SY1> S MON2\nwait for MON2 STARTED\nwait for MON2 STARTED')).toThrow(
      failure(1, /^test.ops: line 3: no console printed "MON2 STARTED"/),
    );
  });

  test('does not take its own typing for a message', () => {
    expect(() => new Centre().play('SY1> S MON2\nwait for S MON2')).toThrow(failure(1, /line 2/));
  });

  test('goes on after a console refuses a command', () => {
    expect(new Centre().play('SY1> NONSENSE\nSY1> S MON2')).toMatch(
      /COMMAND INVALID[^]*MON2 STARTED/,
    );
  });

  test('goes on after the hands are refused, and fails at its end', () => {
    const centre = new Centre();
    expect(() => centre.play('export NOSUCH to x.aws\nwait 5s')).toThrow(
      failure(1, /line 1: the tape library has no reel NOSUCH/),
    );
    expect(centre.installation.nowUs).toBe(5 * SECOND);
  });

  test.each([
    ['SY9> D A', 2, /line 2: There is no console SY9/],
    ['fail toaster', 2, /line 2: There is no device/],
    ['show kcrt', 2, /line 2: .*write show kcrt BIN$/],
    ['show listing NOBODY', 1, /line 2: there is no listing NOBODY/],
  ])('stops at %j', (line, exitCode, message) => {
    const centre = new Centre();
    expect(() => centre.play(`wait 1s\n${line}\nwait 1s`)).toThrow(failure(exitCode, message));
    expect(centre.installation.nowUs).toBe(SECOND);
  });

  test('prints the same log however its waits are sliced', () => {
    const script = `${LINK_UP}\nsubmit kcrt-weather-map.jcl\nwait for IS PURGED\nSY1> D T\nwait 1h`;
    const sliced = new Centre();
    let hostMs = 0;
    sliced.io.now = () => (hostMs += 1000);
    expect(sliced.play(script)).toBe(new Centre().play(script));
  });
});

test('a wait that is abandoned leaves the installation ready to go on', () => {
  const centre = new Centre();
  centre.play(`${LINK_UP}\nsubmit kcrt-first-product.jcl`);
  let hostMs = 0;
  const player = new ScriptPlayer(centre.installation, {
    ...centre.io,
    now: () => (hostMs += 1000),
  });
  expect(player.playAll('wait 1h', []).next().done).toBe(false);
  expect(centre.installation.nowUs).toBeLessThan(HOUR);
  player.play('wait idle');
  expect(centre.transmissions).toMatchObject([{ state: 'delivered' }]);
});
