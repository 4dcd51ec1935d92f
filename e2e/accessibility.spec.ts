import axe from 'axe-core';
import { typed, WINDOW_KINDS, type WindowKind } from '../core/protocol';
import { expect, test } from './support/fixture';

/** The kinds whose windows differ by what they are opened on. */
const TARGETS: Partial<Record<WindowKind, string[]>> = {
  console: ['SY1', 'SYS2'],
  terminal: ['TTY1', 'T4002', 'GT40'],
};

test('with work in them, no window has a serious fault that axe can find', async ({ desk }) => {
  test.slow();
  await desk.menu('flat-out');
  await desk.bringLinkUp();
  await desk.command(typed('SY1', 'NONSENSE'));
  const wanted = /^(kcrt-first|tran-checkout-3|fax-surface|tape-round)/;
  for (const { file, text } of await desk.query('sampleDecks', {})) {
    if (wanted.test(file)) await desk.command({ type: 'submit', file, deck: text });
  }
  await expect.poll(async () => (await desk.query('room', {})).link.delivered).toBe(3);

  const faults: string[] = [];
  for (const kind of WINDOW_KINDS) {
    for (const target of TARGETS[kind] ?? [undefined]) {
      const page = await desk.open(kind, target);
      await page.emulateMedia({ reducedMotion: 'reduce' });
      await expect(page.getByRole('button').first()).toBeVisible();
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() =>
        (globalThis as unknown as { axe: typeof axe }).axe.run({
          resultTypes: ['violations'],
          preload: false,
        }),
      );
      for (const { id, impact, nodes } of violations) {
        if (impact !== 'serious' && impact !== 'critical') continue;
        faults.push(
          ...nodes.map(
            (node) =>
              `${target ?? kind}: ${id} at ${node.target.join(' ')}: ${node.any[0]?.message}`,
          ),
        );
      }
      if (kind !== 'room') await desk.close(page);
    }
  }
  expect(faults).toEqual([]);
});
