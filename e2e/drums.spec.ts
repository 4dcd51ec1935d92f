import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from './support/fixture';

test('a run is broken by a click, and resumes to the checksum of an unbroken one', async ({
  desk,
}) => {
  const drums = await desk.drums();
  const { page, run } = drums;
  const drum = drums.drum(2);
  await drums.start('Small vortex');
  await desk.wait('idle');
  await expect(run).toContainText('Complete after 160 steps');
  const digest = await drums.checksum();

  await drums.start('Small vortex');
  await desk.wait('45s');
  await expect(run).toContainText(/Computing.*Checkpoint at step/);
  await expect(drum.getByRole('listitem').first()).toHaveText(
    /^31 \w{6} 40 00 0005 Search ID Equal$/,
  );
  await drum.getByRole('button', { name: 'Fail drum 2' }).press('Enter');
  await drum.getByRole('button', { name: /^Bad track/ }).press('Enter');
  await expect(drum.getByRole('img', { name: /track \d+ is bad/ })).toBeVisible();
  await page.getByRole('button', { name: 'Flat out' }).click();
  await expect(run).toContainText('TRANSF forced a dump');

  await run.getByRole('button', { name: 'Repair drum2, and resume' }).click();
  await expect(run).toContainText('Complete after 160 steps');
  await expect(run.locator('code')).toHaveAttribute('title', digest);
  const path = join(desk.files, 'state.f32');
  await desk.answerSaveDialog(path);
  await run.getByRole('button', { name: 'Save the state…' }).click();
  await expect(page.getByRole('status', { name: 'Outcome' })).toContainText('state.f32');
  expect(
    createHash('sha256')
      .update(await readFile(path))
      .digest('hex'),
  ).toBe(digest);
});

test("the window stays live during the report's run, and shows what an experiment does", async ({
  desk,
}) => {
  const page = await desk.open('drums');
  const form = page.getByRole('form', { name: 'A run of your own' });
  await form.getByLabel('Mesh').fill('64x64x64');
  await form.getByRole('button', { name: 'Run' }).click();
  await expect(page.getByRole('status', { name: 'Outcome' })).toContainText('need 256 tracks');
  await form.getByLabel('Mesh').fill('60 x 80 x 48');
  await form.getByLabel('Steps').fill('9000');
  await form.getByLabel('Steps').press('Enter');

  const ours = (name: string) => page.getByRole('row', { name }).getByRole('cell').first();
  await page.getByRole('button', { name: 'Flat out' }).click();
  await expect(ours('CPU in all')).toHaveText('17.00');
  await page.getByRole('button', { name: 'Paused' }).click();
  await expect(page.getByRole('button', { name: 'Paused', pressed: true })).toBeVisible();
  await desk.wait('1m');
  await expect(ours('Waiting')).toHaveText('0.00');
  await expect(page.getByRole('region', { name: 'Buffer' })).toContainText(/O \d+ is computed/);
  await expect(page.getByRole('img', { name: /^Drum 1: Write \d+ ms, Read \d+ ms/ })).toBeVisible();
  await expect(page.getByRole('img', { name: /^Energy at step \d+: Kinetic/ })).toContainText(
    /at step [125]0+$/,
  );

  await page.getByLabel('Field', { exact: true }).selectOption('Density');
  await page.getByRole('button', { name: 'x', exact: true }).click();
  const slice = page.getByRole('img', { name: /^Density of TRINITY at x = 31 of 60/ });
  await expect(slice).toHaveAttribute('width', '80');
  const colours = await slice.evaluate((canvas: HTMLCanvasElement) => {
    const { data } = canvas.getContext('2d')!.getImageData(0, 0, 80, 48);
    return new Set(new Uint32Array(data.buffer)).size;
  });
  expect(colours).toBeGreaterThan(50);

  async function experiment(name: string): Promise<void> {
    await page.getByRole('button', { name }).click();
    await expect(page.getByRole('button', { name, pressed: true })).toBeVisible();
    // An unchained step takes nearly five minutes.
    await desk.wait('10m');
  }
  await experiment('Unchained');
  await expect(ours('CPU on transfers')).toHaveText('9.60');
  expect(Number(await ours('Both').textContent())).toBeGreaterThan(260);
  await experiment('×3');
  await expect(page.getByText('needs 3.25 MB/s, more than')).toBeVisible();
  await expect(ours('Waiting')).not.toHaveText('0.00');

  // The note of what is about to happen is taken down when it has.
  const note = page.getByRole('status', { name: 'Outcome' });
  for (const name of ['Checkpoint', 'Suspend']) {
    await page.getByRole('button', { name }).click();
    await expect(note).toContainText('Within two steps');
    await desk.wait('15m');
    await expect(note).toBeEmpty();
  }
  await expect(page.getByRole('button', { name: 'Resume the run' })).toBeVisible();

  await form.getByLabel('Mesh').fill('8x8x8');
  await form.getByRole('button', { name: 'Run' }).click();
  await expect(note).toContainText('TRN007E');
  await expect(note.getByRole('img', { name: 'Problem' })).toBeVisible();

  await page.getByRole('button', { name: 'Small vortex' }).dblclick();
  const jobs = page.getByRole('region', { name: 'Jobs' }).getByRole('listitem');
  await expect(jobs).toHaveText([/SMALL, job 2\s*Queued/]);
  await desk.wait('20s');
  await expect(page.getByRole('img', { name: / of SMALL at / })).toBeVisible();
  await page.getByLabel('Run to show').selectOption('TRINITY');
  await expect(page.getByRole('region', { name: 'Slice' })).toContainText(
    'The drums hold the mesh of SMALL, not that of TRINITY.',
  );

  const run = page.getByRole('region', { name: 'Run', exact: true });
  await run.getByRole('button', { name: 'Give up, and delete its checkpoint' }).dblclick();
  await expect(run).toContainText('Checkpoint at step');
  await page.getByRole('dialog').getByRole('button', { name: 'Give it up' }).click();
  await expect(run).toContainText('No checkpoint.');
});
