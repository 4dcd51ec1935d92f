import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { hex } from '../../core/media/testing/tapes';
import { shiftText } from '../../core/shifts/testing/play';
import { LINK_UP, sampleDeck } from '../../core/testing/centre';
import { build, nightshift, scratchFolder } from '../cli/testing/nightshift';
import { type InstallationOptions, openInstallation, ScriptLineError, startShift } from '.';

beforeAll(build);

async function closing<T extends { close(): Promise<void> }>(opening: Promise<T>): Promise<T> {
  const opened = await opening;
  onTestFinished(() => opened.close());
  return opened;
}

const open = (options?: InstallationOptions) => closing(openInstallation(options));

test('its output and its status are those of the command line', async () => {
  const script = `${LINK_UP}\nsubmit kcrt-first-product.jcl\nwait idle\nshow kcrt USMP\n`;
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'a.ops'), script);
  const { stdout } = nightshift(['script', 'a.ops', '--data', 'data'], { cwd });
  const status = JSON.parse(nightshift(['status', '--data', 'data', '--json'], { cwd }).stdout);
  expect(status.transmissions).toMatchObject([{ state: 'delivered' }]);
  const installation = await open();
  expect((await installation.play(script)).output).toBe(stdout);
  expect(await installation.status()).toEqual(status);
});

test.each([
  'SY1> NONSENSE',
  'mount NOSUCH on 180',
  'fail toaster',
  'wait for NOTHING',
  'submit no.jcl',
])('%j is not ok, and says why', async (text) => {
  const { ok, problems } = await (await open()).play(['wait 1s', text]);
  expect([ok, problems]).toMatchObject([false, [{ line: 2, text, cause: expect.any(String) }]]);
});

test('a mistaken line throws with its number, its text and the cause, and nothing is played', async () => {
  const installation = await open();
  const error = await installation.play('wait 1h\r\n\r\nwait a bit\r\n').catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ScriptLineError);
  expect(error).toMatchObject({ line: 3, text: 'wait a bit' });
  expect(error.message).toMatch(/^line 3: cannot read "wait a bit": write wait 150s/);
  expect((await installation.status()).time).toBe(0);
});

test('calls that are not awaited are done in order, and installations do not share a clock', async () => {
  const [one, other] = await Promise.all([open(), open()]);
  void one.play('wait 1h');
  void other.play('wait 5s');
  void one.play('wait 1h');
  const statuses = await Promise.all([one.status(), other.status()]);
  expect(statuses.map(({ time }) => time)).toEqual([7200, 5]);
});

test('decks and reels come from memory, and the log is a stream', async () => {
  const installation = await open();
  const log = installation.log();
  const deck = sampleDeck('utilities-library.jcl');
  expect(await installation.submit(deck)).toMatchObject({ ok: true, jobs: [1] });
  await installation.play('submit mine\nwait idle', { files: { mine: deck } });
  expect(await installation.query('jobs', { limit: 9 })).toHaveLength(2);

  // One block of two bytes and a tape mark, as SIMH and as AWS write them.
  await installation.importReel('T1', hex('02000000 c1c2 02000000 00000000'));
  const { image } = await installation.exportReel('t1');
  expect(Buffer.from(image).toString('hex')).toBe('02000000a000c1c2000002004000');
  await expect(installation.exportReel('T2')).rejects.toThrow('no reel T2');

  const stored = await installation.query('log', { afterId: 0, limit: 10_000 });
  await installation.close();
  const heard = [];
  for await (const line of log) heard.push(line);
  expect(heard).toEqual(stored);
});

test('a snapshot in memory brings the past back', async () => {
  const installation = await open();
  await installation.play('wait 1h');
  await installation.takeSnapshot('Early');
  await installation.play('wait 1h');
  await installation.restoreSnapshot('Early');
  await installation.play('wait 1s');
  expect((await installation.status()).time).toBe(3601);
  await expect(installation.restoreSnapshot('Late')).rejects.toThrow('no snapshot named "Late"');
});

test('a data folder in use is refused, a closed installation says so, and nothing is lost', async () => {
  const data = join(scratchFolder(), 'new');
  const first = await open({ data });
  await expect(openInstallation({ data })).rejects.toThrow('another Nightshift is using it');
  expect(
    nightshift(['run', '--data', data, 'library/decks/utilities-library.jcl']).stderr,
  ).toContain('using it');
  void first.play('wait 90s');
  await first.close();
  await expect(first.play('wait 1s')).rejects.toThrow('has been closed');
  await expect(first.needs()).rejects.toThrow('has been closed');
  expect((await (await open({ data })).status()).time).toBe(90);
});

test('a misspelt option is refused, and does not open an installation in memory', async () => {
  const folder = join(scratchFolder(), 'new');
  await expect(openInstallation({ folder } as object)).rejects.toThrow(/option .* "folder"/);
  expect(existsSync(folder)).toBe(false);
});

test.each([
  'submit kcrt-first-product.jcl\nwait idle',
  `${LINK_UP}\nfail ctc\nfail mon40 hang\nsubmit kcrt-first-product.jcl\nwait 20m`,
  'fail drum2 dead-channel\nfail PRT1\nfail SY2\ntrinity MESH=4X4X4,STEPS=20\nwait 5m',
  'nord load NORD01\nnord offline\nNORD> MT-TO-DISC\nfail PLOTTER\nfail TTY1\nwait 1m',
])("each remedy's lines do what its button does, after %j", async (trouble) => {
  const troubled = async () => {
    const installation = await open();
    await installation.play(trouble);
    return installation;
  };
  const first = await troubled();
  const buttons = (await first.query('needs')).flatMap(({ remedies }) => remedies);
  const remedies = (await first.needs()).flatMap((need) => need.remedies);
  expect(remedies.length).toBeGreaterThan(0);
  for (const [index, { id, lines }] of remedies.entries()) {
    const [pressed, played] = [await troubled(), await troubled()];
    for (const command of buttons[index]!.commands) await pressed.command(command);
    await played.play(lines);
    const [byButton, byLines] = await Promise.all(
      [pressed, played].map(async (one) => {
        await one.play('wait 1m');
        return one.query('log', { afterId: 0, limit: 10_000 });
      }),
    );
    expect(byLines, id).toEqual(byButton);
  }
});

describe('a shift', () => {
  test('that is left alone finishes as `shift play --idle --json` does', async () => {
    const call = ['shift', 'play', 'stuck-user', '--idle', '--json', '--seed', '7'];
    const night = await closing(startShift('stuck-user', { seed: 7 }));
    await night.play('wait 10s');
    expect(night.over).toBe(false);
    expect(await night.finish()).toEqual(JSON.parse(nightshift(call).stdout));
    expect(night.over).toBe(true);
    expect((await night.play('SY1> D A')).ok).toBe(false);
  });

  test('that is worked leaves a record with the same result', async () => {
    const source = shiftText('objectives: { title: Up, done: link is up }');
    const night = await closing(startShift({ file: 'mine.yaml', source }));
    await night.play('submit kcrt-first-product.jcl');
    while (!night.over) {
      const [need] = await night.needs();
      await night.play([...(need?.remedies[0]?.lines ?? []), 'wait 1m']);
    }
    const report = await night.finish();
    expect(report.passed).toBe(true);
    const record = join(scratchFolder(), 'mine.jsonl');
    await night.save('record', record);
    expect(JSON.parse(nightshift(['shift', 'replay', record, '--json']).stdout)).toEqual(report);
  });

  test('that does not exist is refused with the names of those that do', async () => {
    await expect(startShift('second-night')).rejects.toThrow(/no such shift.* full-night/);
    await expect(startShift('full-night', { seed: -1 })).rejects.toThrow('seed');
  });
});
