/** The manual's examples, and tests that the app has saved, are run as their users would run them. */

import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { JSONReport } from '@playwright/test/reporter';
import { packageBin } from '../scripts/setup/programs.mjs';
import { manualExamples } from '../scripts/support/manual-examples.mjs';
import { expect, LINK_UP, test } from './support/fixture';
import { outcome, press } from './support/room';
import { confirm } from './support/shift';

/** It lies inside this package, so its files can import `nightshift` by that name. */
function newProject(): string {
  const folder = test.info().outputPath('project');
  mkdirSync(folder);
  const config = "export default { testDir: '.', outputDir: 'results', workers: 1 };";
  writeFileSync(join(folder, 'playwright.config.js'), config);
  return folder;
}

/** Each test file's name, with `passed` or its error. */
function runTestsIn(cwd: string): Record<string, string | undefined> {
  const [node, ...playwright] = packageBin('@playwright/test', 'playwright');
  const args = [...playwright, 'test', '--reporter', 'json'];
  const report: JSONReport = JSON.parse(spawnSync(node, args, { cwd, encoding: 'utf8' }).stdout);
  expect(report.errors).toEqual([]);
  return Object.fromEntries(
    report.suites.map(({ file, specs }) => {
      const { status, error } = specs[0]!.tests[0]!.results[0]!;
      return [file, error?.message ?? status];
    }),
  );
}

test("the manual's examples pass as they are printed", () => {
  const cwd = newProject();
  for (const { file, text } of manualExamples()) writeFileSync(join(cwd, file), text);
  expect(runTestsIn(cwd)).toEqual({ 'switch.spec.js': 'passed', 'drum.spec.js': 'passed' });
  expect(spawnSync(process.execPath, ['bot.mjs'], { cwd, encoding: 'utf8' })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Passed, with'),
  });
});

test('free play and a shift are saved as tests that pass', async ({ desk }) => {
  const project = newProject();
  const room = await desk.window('room');
  const sign = room.getByRole('button', { name: 'Recording' });
  await desk.menu('record');
  const clipboard = await desk.window('shift');
  const save = async (file: string): Promise<void> => {
    await desk.answerSaveDialog(join(project, file));
    await press(clipboard, 'Save test…');
    await expect(outcome(clipboard)).toContainText(`Saved ${file}`);
  };

  await desk.play('submit drums-small.jcl\nwait 5s');
  await confirm(clipboard, 'Start recording');
  await expect(sign).toBeVisible();
  await desk.setPace('60x');
  await (await desk.switchBox()).turn('SYS2', 'SY1');
  await desk.play('SY1> S MON2\nSYS2> START CTC\nsubmit kcrt-first-product.jcl\nwait 5m');
  await press(clipboard, 'Stop recording');
  await expect(sign).toBeHidden();
  await desk.answerSaveDialog(null);
  await press(clipboard, 'Save test…');
  await save('free.spec.ts');

  await desk.startShift('first-night');
  await desk.hint(0);
  await desk.play(`wait 20s\n${LINK_UP}\nsubmit kcrt-first-product.jcl\nwait 2m`);
  await desk.finishShift();
  await press(clipboard, 'This shift');
  await save('night.spec.ts');
  await desk.quit();

  expect(runTestsIn(project)).toEqual({ 'free.spec.ts': 'passed', 'night.spec.ts': 'passed' });
});
