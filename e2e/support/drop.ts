import type { Page } from '@playwright/test';

/** Drags files from the desktop into a window, through Chromium's own drag handling. */
export async function dropFiles(page: Page, files: string[]): Promise<void> {
  const chromium = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await chromium.send('Input.dispatchDragEvent', { type, x: 500, y: 200, data });
  }
  await chromium.detach();
}
