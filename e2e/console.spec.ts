import type { Page } from '@playwright/test';
import { screenJob } from './support/decks';
import { expect, type PageGlobals, test } from './support/fixture';

const commandLine = (page: Page) => page.getByRole('textbox', { name: /^Command for/ });

test('the link is brought up by typing at two consoles', async ({ desk }) => {
  await desk.play('switch SYS2 SY1');
  const downstairs = await desk.console('SY1');
  await downstairs.type('s mon2');
  await expect(downstairs.lamp('MON2')).toBeVisible();
  await expect(downstairs.lamp('Link', 'off')).toBeVisible();

  const upstairs = await desk.console('SYS2');
  await upstairs.type('START CTC');
  await desk.wait('idle');
  for (const console of [downstairs, upstairs]) await expect(console.lamp('Link')).toBeVisible();
  await expect(upstairs.log).toContainText('START CTC');
  await expect(upstairs.log).not.toContainText('S MON2');
  await expect((await desk.console('SY2')).lamp('Link', 'off')).toBeVisible();
});

test('a console helps a newcomer', async ({ desk }) => {
  await test.step('a wrong command is answered with its plain meaning beside it', async () => {
    const sy1 = await desk.console('SY1');
    await sy1.type('FROBNICATE');
    await expect(sy1.commandLine).toHaveValue('');
    const { page } = sy1;
    const line = page.locator('.log-line', { has: page.getByRole('img', { name: 'Error' }) });
    await expect(line).toBeVisible();
    const answer = (await desk.query('log', { console: 'SY1', afterId: 0, limit: 1 }))[0]!;
    expect(answer.plain).not.toBe('');
    const text = (await line.getByText(answer.text).boundingBox())!;
    const plain = (await line.getByText(answer.plain).boundingBox())!;
    expect(plain.x).toBeGreaterThanOrEqual(text.x + text.width);
  });

  await test.step('Tab completes a command, and a message is asked for its next step', async () => {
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

  await test.step('an example from the help is put on the command line, ready to send', async () => {
    const page = await desk.open('console', 'SYS2');
    await commandLine(page).press('F1');
    const help = page.getByRole('complementary', { name: 'Commands for SYS2' });
    await help.getByRole('button', { name: 'START CTC', exact: true }).click();
    await expect(commandLine(page)).toHaveValue('START CTC');
    await expect(page.getByRole('img', { name: 'Monitor lamp off' })).toBeVisible();
    await page.keyboard.press('Enter');
    await expect(page.getByRole('img', { name: 'Monitor lamp on' })).toBeVisible();
    await expect(help).toBeHidden();
  });

  await test.step('a system that is down says so, and is brought back from its console', async () => {
    const page = await desk.open('console', 'SY2');
    await desk.command({ type: 'fail', device: 'SY2' });
    await expect(page.getByRole('alert')).toContainText('SY2 is down');
    await expect(page.getByRole('img', { name: 'Check lamp on' })).toBeVisible();
    await expect(page.getByRole('list', { name: 'Needs you' })).toBeHidden();
    await page.getByRole('alert').getByRole('button', { name: 'Repair SY2' }).click();
    await expect(page.getByRole('alert')).toBeHidden();
    await expect(page.getByRole('img', { name: 'Check lamp off' })).toBeVisible();
  });
});

test('log and history survive closing the window and quitting', async ({ desk }) => {
  const sy1 = await desk.console('SY1');
  for (const command of ['$D Q', 'D A', '$D Q']) await sy1.type(command);
  const closed = sy1.page;
  await expect(closed.getByRole('img', { name: 'Typed' })).toHaveCount(3);
  const log = await closed.getByRole('log').innerText();
  await commandLine(closed).fill('UNSENT');
  await desk.closeWindow(closed);
  const again = await desk.open('console', 'SY1');
  await expect(again.getByRole('log')).toHaveText(log, { useInnerText: true });

  await desk.restart();
  const page = await desk.open('console', 'SY1');
  await expect(page.getByRole('log')).toContainText('D A');
  const input = commandLine(page);
  await expect(input).toHaveValue('UNSENT');
  for (const [key, shown] of [
    ['ArrowUp', '$D Q'],
    ['ArrowUp', 'D A'],
    ['ArrowUp', 'D A'],
    ['ArrowDown', '$D Q'],
    ['ArrowDown', 'UNSENT'],
    ['F1', 'UNSENT'],
    ['Escape', 'UNSENT'],
    ['Escape', ''],
    ['ArrowUp', 'UNSENT'],
  ] as const) {
    await input.press(key);
    await expect(input).toHaveValue(shown);
  }
});

test('a mount request stands out, and its remedy meets it', async ({ desk }) => {
  await desk.play('SY1> S CTCDOWN');
  await desk.command(screenJob('WX01', 'BY TAPE'));
  await desk.wait('idle');
  const need = (await desk.query('needs', {})).find(
    ({ remedies }) => remedies[0]?.commands[0]?.type === 'mount',
  )!;

  const page = await desk.open('console', need.console);
  const request = page.locator('.log-line', { hasText: 'IEF233A M' });
  await expect(request.getByRole('img', { name: 'Action needed' })).toBeVisible();
  const item = page.getByRole('listitem').filter({ hasText: need.title });
  await desk.setPace('flat-out');
  await item.getByRole('button', { name: need.remedies[0]!.label }).click();
  await expect(item).toBeHidden();
  await desk.wait('idle');
  expect(await desk.query('transmissions', { limit: 1 })).toMatchObject([{ state: 'on-tape' }]);
});

test('a very long log draws only what is in view, and holds still for a reader', async ({
  desk,
}) => {
  const page = await desk.open('console', 'SY1');
  const flood = (from: number, to: number) =>
    page.evaluate(
      async ([first, last]) => {
        const { nightshift } = globalThis as PageGlobals;
        const texts = Array.from({ length: last - first + 1 }, (_, n) => `NOISE${first + n}.`);
        await Promise.all(
          texts.map((text) => nightshift.command({ type: 'type', console: 'SY1', text })),
        );
      },
      [from, to] as const,
    );
  const typedLine = (n: number) => page.getByText(`NOISE${n}.`, { exact: true });

  await flood(1, 6000);
  await expect(typedLine(6000)).toBeInViewport();
  expect(await page.locator('.log-line').count()).toBeLessThan(80);

  await commandLine(page).press('PageUp');
  const latest = page.getByRole('button', { name: 'Go to the latest line' });
  await expect(latest).toBeVisible();
  await typedLine(5995).scrollIntoViewIfNeeded();
  const heightPx = () => page.getByRole('log').evaluate((log) => log.scrollHeight);
  const before = await heightPx();
  await flood(6001, 6200);
  await expect.poll(heightPx).not.toBe(before);
  await expect(typedLine(5995)).toBeInViewport();
  await latest.click();
  await expect(typedLine(6200)).toBeInViewport();
});
