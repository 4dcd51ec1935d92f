import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { type Desk, expect, nativeWindow, test } from './support/fixture';

const boundsOf = async (desk: Desk, page: Page) =>
  (await nativeWindow(desk, page)).evaluate(async (own) => own.getBounds());

async function move(desk: Desk, page: Page, to: Electron.Rectangle): Promise<void> {
  await (await nativeWindow(desk, page)).evaluate(async (own, box) => own.setBounds(box), to);
  await expect.poll(() => boundsOf(desk, page)).toEqual(to);
}

test('a window that is astray is brought back', async ({ desk }) => {
  await test.step('the menu puts the windows back, the closed ones too', async () => {
    const pages = [await desk.window('room'), await desk.open('kcrt'), await desk.open('fax')];
    const usual = await Promise.all(pages.map((page) => boundsOf(desk, page)));
    const moved = { x: 70, y: 90, width: 910, height: 570 };
    for (const page of pages) await move(desk, page, moved);
    await desk.closeWindow(pages[2]!);

    await desk.menu('arrange');
    pages[2] = await desk.open('fax');
    await expect.poll(() => Promise.all(pages.map((page) => boundsOf(desk, page)))).toEqual(usual);
  });

  await test.step('a window whose page crashes comes back whole', async () => {
    await desk.play('SY2> $D Q');
    const page = await desk.open('console', 'SY2');
    const window = await nativeWindow(desk, page);
    await window.evaluate(
      async ({ webContents }) =>
        new Promise((resolve) => {
          webContents.once('did-finish-load', resolve);
          process.kill(webContents.getOSProcessId(), 'SIGKILL');
        }),
    );
    await expect
      .poll(() =>
        window.evaluate(async ({ webContents }) =>
          webContents.executeJavaScript('document.body.innerText'),
        ),
      )
      .toContain('$D Q');
  });
});

test('a window opens where it was left, unless that screen has gone', async ({ desk }) => {
  const first = await desk.open('kcrt');
  const usual = await boundsOf(desk, first);
  const moved = { x: 40, y: 60, width: 600, height: 420 };
  await move(desk, first, moved);
  await desk.restart();
  expect(await boundsOf(desk, await desk.open('kcrt'))).toEqual(moved);

  await desk.quit();
  const file = join(desk.dataDirectory, 'window-profile', 'places.json');
  await writeFile(file, (await readFile(file, 'utf8')).replace('"x":40', '"x":9000'));
  await desk.start();
  expect(await boundsOf(desk, await desk.open('kcrt'))).toEqual(usual);
});
