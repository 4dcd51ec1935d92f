import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { expect, test, type Desk } from './support/fixture';

const boundsOf = async (desk: Desk, page: Page) =>
  (await desk.app.browserWindow(page)).evaluate((own) => own.getBounds());

async function move(desk: Desk, page: Page, to: Electron.Rectangle): Promise<void> {
  await (await desk.app.browserWindow(page)).evaluate((own, box) => own.setBounds(box), to);
  await expect.poll(() => boundsOf(desk, page)).toEqual(to);
}

test('the menu puts the windows back, the closed ones too', async ({ desk }) => {
  const pages = [await desk.window('room'), await desk.open('kcrt'), await desk.open('fax')];
  const usual = await Promise.all(pages.map((page) => boundsOf(desk, page)));
  const moved = { x: 70, y: 90, width: 910, height: 570 };
  for (const page of pages) await move(desk, page, moved);
  await desk.close(pages[2]!);

  await desk.menu('arrange');
  pages[2] = await desk.open('fax');
  await expect.poll(() => Promise.all(pages.map((page) => boundsOf(desk, page)))).toEqual(usual);
});

test('a window opens where it was left, unless that screen has gone', async ({ desk }) => {
  const first = await desk.open('kcrt');
  const usual = await boundsOf(desk, first);
  const moved = { x: 40, y: 60, width: 600, height: 420 };
  await move(desk, first, moved);
  await desk.reopen();
  expect(await boundsOf(desk, await desk.open('kcrt'))).toEqual(moved);

  await desk.quit();
  const file = join(desk.dataDirectory, 'window-profile', 'places.json');
  await writeFile(file, (await readFile(file, 'utf8')).replace('"x":40', '"x":9000'));
  await desk.start();
  expect(await boundsOf(desk, await desk.open('kcrt'))).toEqual(usual);
});

test('a window whose page crashes comes back whole', async ({ desk }) => {
  const page = await desk.type('SY2', '$D Q');
  const window = await desk.app.browserWindow(page);
  await window.evaluate(
    ({ webContents }) =>
      new Promise((resolve) => {
        webContents.once('did-finish-load', resolve);
        process.kill(webContents.getOSProcessId(), 'SIGKILL');
      }),
  );
  await expect
    .poll(() =>
      window.evaluate(({ webContents }) =>
        webContents.executeJavaScript('document.body.innerText'),
      ),
    )
    .toContain('$D Q');
});

test('the manual is searched, and its links are followed', async ({ desk }) => {
  await (await desk.window('room')).getByRole('button', { name: 'Manual', exact: true }).click();
  const page = await desk.window('manual');
  const picture = page.getByRole('img', { name: 'The machine room' });
  await expect
    .poll(() => picture.evaluate((own: HTMLImageElement) => own.naturalWidth))
    .toBeGreaterThan(0);
  await page.getByRole('link', { name: 'held', exact: true }).click();
  await expect(page.getByRole('heading', { name: 'Interrupted jobs' })).toBeInViewport();
  await page.getByRole('searchbox').fill('fxcont interval');
  await page.getByRole('button', { name: /^Fax charts/ }).click();
  await expect(page.getByRole('heading', { name: 'Fax charts' })).toBeInViewport();
});

test('Tab completes a command, and a message is asked for its next step', async ({ desk }) => {
  const page = await desk.open('console', 'SY1');
  const input = page.getByRole('textbox', { name: 'Command for SY1' });
  await input.pressSequentially('s mo');
  for (const completed of ['S MON2', 'S MON4']) {
    await input.press('Tab');
    await expect(input).toHaveValue(completed);
  }
  await input.press('Enter');
  await page.getByText('CTC011W').click();
  const meaning = page.getByRole('complementary', { name: 'Meaning' });
  await expect(meaning).toContainText('is a warning');
  await page.getByRole('log').press('ArrowUp');
  await expect(meaning.getByRole('heading')).toContainText('MON4 STARTED');
  await page.getByRole('log').press('ArrowDown');
  await meaning.getByRole('button', { name: 'D CTC' }).click();
  await expect(input).toHaveValue('D CTC');
});

test('the room turns production on, and is silent until its sound is turned on', async ({
  desk,
}) => {
  const room = await desk.window('room');
  await room.evaluate(() => {
    const { start } = OscillatorNode.prototype;
    OscillatorNode.prototype.start = function () {
      document.body.dataset.bells = String(Number(document.body.dataset.bells ?? 0) + 1);
      start.call(this);
    };
  });
  await desk.menu('60x');
  await room.getByRole('switch', { name: 'Production' }).click();
  await expect(room.getByText('holding up work')).toBeVisible();
  await expect(room.locator('body')).not.toHaveAttribute('data-bells');
  await room.getByRole('switch', { name: 'Sound' }).click();
  await expect(room.locator('body')).toHaveAttribute('data-bells');
});
