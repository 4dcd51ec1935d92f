/** `nightshift/playwright` itself, as someone else's tests would use it. */

import { spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { JSONReport } from '@playwright/test/reporter';
import { SECOND } from '../core/protocol';
import { packageBin } from '../scripts/setup/programs.mjs';
import { ROOT } from '../scripts/setup/tools.mjs';
import { attach, DEBUGGING_PORT } from '../scripts/support/attach.mjs';
import { listenAsFixture } from './support/false-fixture';
import { expect, LINK_UP, test } from './support/fixture';
import { press } from './support/room';

test('time moves only when told, and each mistake gets a clear error', async ({ desk }) => {
  const start = await desk.clock();
  expect(start.pace).toBe('paused');
  const played = await desk.play('fail drum2 dead-channel\nwait 1500ms');
  expect(played).toMatchObject({ ok: true, output: expect.stringContaining('fail drum2') });
  const room = await desk.open('room');
  await expect(room.getByText('Drum 2 has failed')).toBeVisible();
  const stepped = { nowUs: start.nowUs + 1.5 * SECOND, pace: 'paused' };
  expect(await desk.clock()).toEqual(stepped);

  await expect(desk.play('SY1> D A\n\nswich off')).rejects.toThrow(/line 3\b.*swich off/s);
  expect(await desk.play('mount NOSUCH on 999')).toMatchObject({ ok: false });
  await expect(desk.wait('for "SNOW"')).rejects.toThrow('no console printed "SNOW"');
  await expect(desk.open('kitchen' as never)).rejects.toThrow('There is no kitchen window');
  await expect(desk.open('console', 'SY9')).rejects.toThrow('no console named SY9');
  await expect(desk.startShift('no-such-night')).rejects.toThrow('no-such-night');
  await expect(desk.start()).rejects.toThrow('running already');

  await desk.kill();
  await expect(desk.status()).rejects.toThrow('The app is not running');
  await desk.restart();
  expect((await desk.clock()).pace).toBe('paused');
  const need = (await desk.needs()).find(({ title }) => title === 'Drum 2 has failed')!;
  await desk.play(need.remedies[0]!.lines.join('\n'));
  expect(await desk.needs()).not.toContainEqual(need);

  const file = join(desk.files, 'drill.yaml');
  const objective = '  - title: Flags\n    done: flags are set\n    solution: SY1> S CTCDOWN';
  writeFileSync(
    file,
    `title: Drill\nbriefing: Go.\nstarts: 10:00\nends: 10:30\nobjectives:\n${objective}`,
  );
  await desk.startShift(file, { seed: 7 });
  expect(await desk.shift()).toMatchObject({ title: 'Drill', seed: 7, over: false });
  expect((await desk.clock()).pace).toBe('paused');
  await desk.hint((await desk.shift())!.objectives[0]!.number);
  await desk.play('SY1> S CTCDOWN');
  expect(await desk.finishShift()).toMatchObject({ passed: true, score: 98 });

  await desk.close();
  await expect(desk.play('wait 1s')).rejects.toThrow('This desk is closed');
  await expect(desk.restart()).rejects.toThrow('This desk is closed');
});

test('the page objects work a terminal and the drums', async ({ desk }) => {
  const terminal = await desk.terminal('TTY1');
  // The button gives several commands in turn. Even from a slow window, all must come before time moves.
  const slow = await desk.app.context().newCDPSession(terminal.page);
  await slow.send('Emulation.setCPUThrottlingRate', { rate: 10 });
  await terminal.page.getByRole('button', { name: 'A function calculator' }).click();
  await desk.wait('2m');
  await slow.send('Emulation.setCPUThrottlingRate', { rate: 1 });
  await expect(terminal.summary).toHaveText('CALC waits for you to type a line.');
  await terminal.type('sqrt 2');
  await desk.wait('10s');
  await expect(terminal.text).toContainText('1.41421E');

  const second = await desk.terminal('TTY2');
  await second.run('A function calculator');
  await desk.wait('2m');
  await expect(second.summary).toHaveText('CALC2 waits for you to type a line.');

  const drums = await desk.drums();
  await drums.start('Small vortex');
  await desk.wait('10s');
  await drums.checkpoint();
  await desk.wait('10s');
  await expect(drums.run).toContainText('Checkpoint at step');
  await drums.suspend();
  await desk.wait('10s');
  await drums.fail(1, 'dead-channel');
  await expect(drums.drum(1)).toContainText('Dead channel');
  await drums.repair(1);
  await drums.resume();
  await desk.wait('idle');
  await expect(drums.run).toContainText('Complete after 160 steps');
});

test('an app that the fixture did not launch has no control channel', async ({ launcher }) => {
  const fixture = await listenAsFixture();
  const data = test.info().outputPath('data');
  const app = await attach(
    [launcher.executable, ...launcher.args, DEBUGGING_PORT, fixture.switch, '--data', data],
    { env: { ...process.env, ...launcher.env } },
  );
  try {
    const room = await app.window('room');
    await expect(room.getByRole('button', { name: '1×', pressed: true })).toBeVisible();
  } finally {
    await app.quit();
  }
  expect(await fixture.close()).toBe(0);
});

test("another project's tests start from a copy, and fail with evidence", async ({ desk }) => {
  await desk.play(LINK_UP);
  const clipboard = await desk.open('shift', 'snapshots');
  await clipboard.getByLabel('Name of the snapshot').fill('linked');
  await press(clipboard, /^Take/);
  await expect(clipboard.getByRole('status', { name: 'Outcome' })).toContainText('Took');
  await desk.play('SY2> D A');

  // This app stays open on the folder, which must not stand in the way of its copy.
  const snapshots = join(desk.dataDirectory, 'snapshots');
  const snapshot = join(
    snapshots,
    readdirSync(snapshots).find((file) => file.endsWith('.db'))!,
  );
  const original = readFileSync(snapshot);
  chmodSync(snapshot, 0o444);
  const damaged = join(desk.files, 'damaged.db');
  writeFileSync(damaged, original.subarray(0, 5000));
  const results = test.info().outputPath('results');
  mkdirSync(results);
  const [node, ...playwright] = packageBin('@playwright/test', 'playwright');
  const config = join(ROOT, 'e2e', 'support', 'failing', 'playwright.config.ts');
  const { stdout } = spawnSync(node, [...playwright, 'test', '-c', config, '--output', results], {
    env: {
      ...process.env,
      STARTS: JSON.stringify({ snapshot, damaged, folder: desk.dataDirectory }),
    },
    encoding: 'utf8',
  });
  const [fromSnapshot, fromFolder, fromDamaged, fromNothing] = (
    JSON.parse(stdout) as JSONReport
  ).suites[0]!.suites!.map(({ specs }) => specs[0]!.tests[0]!.results[0]!);
  const attached = (result: typeof fromFolder, name: string): Buffer =>
    readFileSync(result!.attachments.find((one) => one.name === name)!.path!);

  expect(fromSnapshot!.error!.message).toContain('this test fails by itself');
  const log = String(attached(fromSnapshot, 'consoles.log'));
  expect(log).toMatch(/SY1 +> S MON2/);
  expect(log).not.toMatch(/SY2 +> D A/);
  for (const name of ['room.png', 'console-SY1.png'])
    expect(attached(fromSnapshot, name).toString('latin1', 1, 4)).toBe('PNG');
  expect(readFileSync(snapshot).equals(original)).toBe(true);

  expect(fromFolder!.error!.message).toMatch(/a page's mistake[^]*Call desk.answerSaveDialog/);
  expect(String(attached(fromFolder, 'consoles.log'))).toMatch(/SY2 +> D A/);
  expect(fromDamaged!.error!.message).toMatch(/damaged\.db.*it is damaged/);
  expect(fromNothing!.error!.message).toMatch(/startFrom: .*nowhere does not exist/);
});
