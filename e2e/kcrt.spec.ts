import { screenJob } from './support/decks';
import { expect, LINK_UP, nativeWindow, test } from './support/fixture';

test('the empty tube offers the demonstration, which fills it', async ({ desk }) => {
  await desk.setPace('flat-out');
  const page = await desk.open('kcrt');
  await expect(page.getByRole('heading', { name: 'No screens received' })).toBeVisible();
  await page.getByRole('button', { name: 'Run the demonstration' }).click();
  const screen = page.getByRole('region', { name: /^Screen / });
  await expect(screen).toContainText(/\w/);
  const rows = (await screen.textContent())!.split('\n');
  expect(rows.map((row) => row.length)).toEqual(Array(32).fill(84));

  await desk.setPace('paused');
  const window = await nativeWindow(desk, page);
  const widthsPx = [];
  for (const [width, height] of [
    [540, 400],
    [1100, 700],
  ] as const) {
    await window.evaluate(async (own, size) => own.setContentSize(...size), [
      width,
      height,
    ] as const);
    await expect.poll(() => page.evaluate(() => innerWidth)).toBe(width);
    const tube = (await page.locator('.kcrt-tube').boundingBox())!;
    const text = await screen.evaluate((pre) => ({ x: pre.scrollWidth, y: pre.scrollHeight }));
    expect(text.x).toBeLessThan(tube.width);
    expect(text.y).toBeLessThan(tube.height);
    widthsPx.push(text.x);
  }
  expect(widthsPx[1]).toBeGreaterThan(1.5 * widthsPx[0]!);
});

test('the tube follows the newest screen until a bin is picked, and says how it came', async ({
  desk,
}) => {
  await desk.setPace('flat-out');
  await desk.play(LINK_UP);
  const kcrt = await desk.kcrt();
  const { screen, arrival, bins } = kcrt;

  await desk.command(screenJob('WX01', 'FIRST'));
  await expect(screen).toHaveText('FIRST');
  await desk.command(screenJob('WX02', 'SECOND'));
  await expect(screen).toHaveText('SECOND');
  await expect(arrival).toContainText('Over the link');

  await kcrt.show('WX01');
  await desk.play('fail ctc\nSY1> S CTCDOWN\nauto on');
  await desk.command(screenJob('WX03', 'THIRD'));
  await expect(bins).toHaveText(['WX01', 'WX02', 'WX03']);
  await expect(screen).toHaveText('FIRST');

  await kcrt.followNewest();
  await expect(screen).toHaveText('THIRD');
  await expect(arrival).toContainText('By backup tape');
});
