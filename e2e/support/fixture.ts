import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { Desk } from './desk';

export { expect };
export type { Desk };

/** `desk` is the real app, started on a new installation with its machine room open. */
export const test = base.extend<{ desk: Desk }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  desk: async ({}, use) => {
    const folder = await mkdtemp(join(tmpdir(), 'nightshift-e2e-'));
    const desk = new Desk(join(folder, 'data'), join(folder, 'files'));
    await mkdir(desk.files);
    try {
      await desk.start();
      await use(desk);
    } finally {
      await desk.quit();
      await rm(folder, { recursive: true, force: true, maxRetries: 5 });
    }
    expect(desk.problems, 'page errors and policy violations').toEqual([]);
  },
});
