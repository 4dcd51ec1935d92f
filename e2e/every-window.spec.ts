/** What must hold of every window. They are checked together, since opening them all takes long. */

import type { Page } from '@playwright/test';
import axe from 'axe-core';
import { SYSTEMS, WINDOW_KINDS } from '../core/protocol';
import { expect, LINK_UP, type PageGlobals, test } from './support/fixture';

async function seriousFaults(page: Page): Promise<string[]> {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await expect(page.getByRole('button').first()).toBeVisible();
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() =>
    (globalThis as unknown as { axe: typeof axe }).axe.run({
      resultTypes: ['violations'],
      preload: false,
    }),
  );
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id} at ${node.target.join(' ')}: ${node.any[0]?.message}`),
    );
}

async function check(name: string, page: Page): Promise<void> {
  const found = await page.evaluate(() => ({
    node: ['require', 'process', 'Buffer', 'module', 'global'].filter((name) => name in window),
    bridge: Object.keys((globalThis as PageGlobals).nightshift).sort(),
  }));
  expect(found, name).toEqual({ node: [], bridge: ['command', 'query', 'request', 'subscribe'] });
  expect.soft(await seriousFaults(page), name).toEqual([]);
}

test('each window opens from the directory, has no Node, and has no serious fault that axe finds', async ({
  desk,
}) => {
  await desk.play(`${LINK_UP}\nSY1> NONSENSE`);
  const wanted = /^(kcrt-first|tran-checkout-3|fax-surface|tape-round)/;
  for (const { file, text } of await desk.query('sampleDecks', {})) {
    if (wanted.test(file)) await desk.command({ type: 'submit', file, deck: text });
  }
  await desk.wait('idle');
  const room = await desk.window('room');
  await expect(room.getByRole('region', { name: 'Transmissions' })).toContainText('3 delivered');
  await check('room', room);

  const entries = (list: string) => room.getByRole('list', { name: list }).getByRole('button');
  const directory = room.getByRole('button', { name: 'Directory' });
  const kinds = WINDOW_KINDS.filter((kind) => !['room', 'console', 'terminal'].includes(kind));
  for (const [index, kind] of kinds.entries()) {
    await directory.click();
    await entries('Windows').nth(index).click();
    const page = await desk.window(kind);
    await check(kind, page);
    await desk.closeWindow(page);
  }

  // These differ by what they are opened on.
  for (const [kind, list, target] of [
    ['console', 'Consoles', 'SY1'],
    ['console', 'Consoles', 'SYS2'],
    ['terminal', 'Dataway terminals', 'TTY1'],
    ['terminal', 'Dataway terminals', 'T4002'],
    ['terminal', 'Dataway terminals', 'GT40'],
  ] as const) {
    await directory.click();
    await expect(entries('Consoles')).toHaveCount(SYSTEMS.length);
    await entries(list).filter({ hasText: target }).click();
    const page = await desk.window(kind, target);
    await expect(page.getByRole('heading', { level: 1 })).toContainText(target);
    await check(target, page);
    await desk.closeWindow(page);
  }
});
