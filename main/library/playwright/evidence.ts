/** What is attached to a test that has failed. */

import { writeFile } from 'node:fs/promises';
import type { TestInfo } from '@playwright/test';
import { formatLogLine } from '../../../core/protocol';
import { type Desk, nameOf } from './desk';
import { inTime } from './running-app';

const LOG_LINES = 5000;
/** The test may have failed because the app is stuck, so nothing here waits for long. */
const PATIENCE_MS = 5000;

export async function attachEvidence(desk: Desk, info: TestInfo): Promise<void> {
  async function attach(name: string, contentType: string, content: string | Buffer) {
    const path = info.outputPath(name);
    await writeFile(path, content);
    info.attachments.push({ name, contentType, path });
  }

  const log = await inTime(
    desk.query('log', { afterId: 0, limit: LOG_LINES }),
    'The app did not answer',
    PATIENCE_MS,
  ).then(
    (lines) => lines.flatMap(formatLogLine).join('\n'),
    (error: Error) => `The consoles' log could not be read. ${error.message}`,
  );
  await attach('consoles.log', 'text/plain', `${log}\n`);

  for (const page of desk.isRunning ? desk.app.windows() : []) {
    // A page that has crashed or is closing has no picture to give.
    const picture = await page.screenshot({ timeout: PATIENCE_MS }).catch(() => null);
    const name = nameOf(page).replace(/[^\w-]/g, '_');
    if (picture) await attach(`${name}.png`, 'image/png', picture);
  }
}
