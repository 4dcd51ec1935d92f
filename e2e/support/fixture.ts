/** The fixture that we publish, and the few things that only our own tests need beside it. */

import type { Page } from '@playwright/test';
import type { Bridge } from '../../core/protocol';
import type { Desk } from '../../main/library/playwright';

export { type Desk, expect, type Launcher, test } from '../../main/library/playwright';

/** `globalThis` inside a page. */
export type PageGlobals = typeof globalThis & { nightshift: Bridge };

/** Script lines that connect SY1 to SYS2. */
export const LINK_UP = 'switch SYS2 SY1\nSY1> S MON2\nSYS2> START CTC';

/**
 * A page's native window. What is evaluated on it runs in the main process, so the clock must be
 * paused. It must also be `async`: V8's inspector can lose a plain function's result to the garbage
 * collector, which is why Playwright's own `browserWindow` is not used.
 */
export function nativeWindow(desk: Desk, page: Page) {
  return desk.app.evaluateHandle(
    async ({ BrowserWindow }, url) =>
      BrowserWindow.getAllWindows().find(({ webContents }) => webContents.getURL() === url)!,
    page.url(),
  );
}
