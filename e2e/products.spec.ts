import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Locator } from '@playwright/test';
import { expect, test } from './support/fixture';

const inkedLines = (canvas: Locator): Promise<number> =>
  canvas.evaluate((own: HTMLCanvasElement) => {
    const { data } = own.getContext('2d')!.getImageData(0, 0, own.width, own.height);
    return Math.ceil(data.findLastIndex(Boolean) / 4 / own.width);
  });

test("the note's three-step checkout is followed from the teletype window", async ({ desk }) => {
  await desk.setPace('flat-out');
  const page = await desk.open('teletype');
  const press = (name: string | RegExp) => page.getByRole('button', { name }).click();
  const remedy = page.getByRole('region', { name: 'Needs you' }).getByRole('button');
  const ended = (name: string) =>
    expect
      .poll(
        async () =>
          (await desk.query('jobs', { limit: 9 })).find((job) => job.name === name)?.conditionCode,
      )
      .toBe(0);

  await press('List it');
  await ended('TRANCK1');

  await press('Write the tape');
  await remedy.click();
  await ended('TRANCK2');
  await press('Simulate it');
  const check = page.getByRole('region', { name: 'Paper of circuit CHECK' });
  await expect(check).toContainText(/catalog 00421[^]*FPUS\d+ KWBC \d{6}/);
  const text = (await check.locator('pre').textContent())!;

  await page.getByLabel('Catalog', { exact: true }).fill('2001');
  await page.getByLabel('Circuits', { exact: true }).fill('o');
  await press('Set');
  await page.getByRole('dialog').getByRole('button', { name: 'Change it' }).click();
  await expect(page.getByRole('row', { name: /^02001 O/ })).toBeVisible();

  await press('Send it live');
  await remedy.click();
  await expect(page.getByRole('region', { name: 'Paper of circuit O' }).locator('pre')).toHaveText(
    text,
  );
  await page.getByRole('button', { name: 'C', exact: true }).click();
  await expect(page.getByRole('heading', { name: 'Nothing on circuit C yet' })).toBeVisible();
});

test('a weather map emerges line by line, exports as PNG, and is traced by the line monitor', async ({
  desk,
}) => {
  await desk.setPace('flat-out');
  const page = await desk.open('fax');
  await page.getByRole('button', { name: 'Compute a weather map' }).click();
  await page.getByRole('region', { name: 'Needs you' }).getByRole('button').click();
  const canvas = page.getByRole('img', { name: /^Chart: / });
  await expect(canvas).toBeVisible();
  const { width, lines } = (await desk.query('charts', {}))[0]!;

  await desk.setPace('paused');
  await desk.wait('20s');
  const progress = page.getByRole('timer', { name: 'Progress' });
  await expect(progress).toHaveText(/^Line [3-9]\d of/);
  await expect
    .poll(
      async () => Number(/\d+/.exec((await progress.textContent())!)) - (await inkedLines(canvas)),
    )
    .toBe(0);
  expect(await inkedLines(canvas)).toBeLessThan(lines * 0.9);
  await page.getByRole('button', { name: 'Show it whole now' }).click();
  await expect.poll(() => inkedLines(canvas)).toBeGreaterThan(lines * 0.9);

  const path = join(desk.files, 'map.png');
  await desk.answerSaveDialog(path);
  await page.getByRole('button', { name: 'Export as PNG' }).click();
  await expect(page.getByText('Saved map.png')).toBeVisible();
  const size = await desk.app.evaluate(
    async ({ nativeImage }, bytes) => nativeImage.createFromBuffer(Buffer.from(bytes)).getSize(),
    [...(await readFile(path))],
  );
  expect(size).toEqual({ width, height: lines });

  const line = await desk.open('line');
  const trace = line.getByRole('listbox');
  await trace.press('Home');
  await expect(line.getByRole('option', { selected: true })).toContainText('handshake');
  await line.getByRole('option').filter({ hasText: '195 → 40 heading' }).click();
  // FAX in EBCDIC.
  await expect(line.getByRole('region', { name: 'Selected entry' })).toContainText('C6 C1 E7');
  await expect(line.getByRole('region', { name: 'Journey' })).toContainText('slot F120');

  // Picking an entry has stopped the monitor from following, and the key takes that up again.
  const follow = line.getByRole('button', { name: 'Follow the newest' });
  await expect(follow).toHaveAttribute('aria-pressed', 'false');
  await follow.click();
  await desk.command({ type: 'type', console: 'SYS2', text: 'SEND RAW1' });
  await desk.setPace('flat-out');
  await expect(line.getByRole('option').filter({ hasText: '195 ← 40 end' })).toBeInViewport();
});

test('a new chart is written on a V-file and plotted on the Varian, with an indent', async ({
  desk,
}) => {
  await desk.setPace('flat-out');
  const page = await desk.open('fax');
  const vFile = page.getByRole('button', { name: 'V-file it' });
  await expect(vFile).toBeDisabled();

  await page.getByRole('button', { name: 'Write the tape' }).click();
  for (const volser of ['E00080', 'U00080']) {
    const need = page.getByRole('region', { name: 'Needs you' }).filter({ hasText: volser });
    await need.getByRole('button').click();
  }
  await expect.poll(async () => (await desk.query('jobs', { limit: 1 }))[0]!.conditionCode).toBe(0);

  const charts = page.getByRole('region', { name: 'Charts' }).getByText('Varian only, subset 80');
  await vFile.click();
  await expect(charts).toHaveCount(1);
  await page.getByLabel('Indent, in dots').fill('96');
  await vFile.click();
  await expect(charts).toHaveCount(2);
  const [indented, plain] = await desk.query('charts', {});
  expect(indented!.width - plain!.width).toBe(96);

  await page.getByLabel('Subset', { exact: true }).fill('80');
  await page.getByLabel('Slots', { exact: true }).and(page.getByRole('textbox')).fill('F1');
  await page.keyboard.press('Enter');
  await expect(page.getByText('That is the checkout subset')).toBeInViewport({ ratio: 1 });
});
