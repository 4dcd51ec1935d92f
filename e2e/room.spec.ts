/** The machine room's own controls. */

import type { Page } from '@playwright/test';
import { formatTime } from '../core/protocol';
import { screenJob } from './support/decks';
import { expect, test, type Desk } from './support/fixture';
import { group, press, region, service } from './support/room';

async function connectedRoom(desk: Desk): Promise<Page> {
  const room = await desk.window('room');
  await press(room, 'Flat out');
  await press(room, 'Bring the link up');
  await expect(region(room, 'Link').getByRole('status')).toHaveText('Connected');
  return room;
}

test('one click puts a product on a screen within a minute of the clock', async ({ desk }) => {
  const room = await desk.window('room');
  await press(room, '1×');
  const { nowUs: clickedAtUs } = await desk.clock();
  await press(room, 'Start the demonstration');
  await expect(region(room, 'Guide').getByRole('status')).not.toBeEmpty();
  await desk.wait('idle');
  await expect(group(room, 'KCRT')).toContainText('USMP, by link');

  const kcrt = await desk.window('kcrt');
  await expect(region(kcrt, 'Screen USMP')).toContainText('SURFACE TEMPERATURES');
  const [map] = await desk.query('kcrtBins', {});
  expect(map!.receivedAtUs - clickedAtUs).toBeLessThan(60e6);
  await expect(room.getByRole('button', { name: '1×' })).toHaveAttribute('aria-pressed', 'true');
  await expect(region(room, 'Guide')).toContainText('The link is open');
  await expect(room.getByRole('log', { name: 'Journal' })).toContainText(
    'submit kcrt-weather-map.jcl',
  );
});

test('the room with its link up', async ({ desk }) => {
  await test.step('a monitor can hang or crash, and the adapter can damage blocks', async () => {
    const room = await connectedRoom(desk);
    const link = region(room, 'Link');

    await service(room, 'Fail mon195', 'Fail: hang');
    await expect(link).toContainText(/Link down\s*The 195 Monitor in SY1 has hung/);
    await expect(group(room, 'SY1')).toContainText('MON2 hung');
    await service(room, 'Repair mon195', 'Repair');
    await expect(link).toContainText('Connected');

    await service(room, 'Fail mon40', 'Fail: crash');
    await expect(link).toContainText(/Link down\s*The 40 Monitor has crashed/);
    await group(room, 'SYS2').getByRole('button', { name: 'Load 40 Monitor' }).click();
    await expect(link).toContainText('Connected');

    await service(room, 'Fail ctc', 'Fail: intermittent');
    await expect(group(room, 'SYS2')).toContainText('Damaging blocks');
    await expect(link).toContainText(/Connected.*damaging blocks/);
    await service(room, 'Repair ctc', 'Repair');
    await expect(group(room, 'SYS2')).toContainText('CTC adapter');
  });

  await test.step('the room is whole when it is first drawn', async () => {
    const room = await desk.window('room');
    await desk.command(screenJob('WX01', 'FAIR'));
    await expect(region(room, 'Transmissions')).toContainText('1 delivered');
    await desk.setPace('paused');
    await room.addInitScript(`
    window.firstDrawn = new Promise((resolve) =>
      new MutationObserver(() => {
        const text = (selector) => document.querySelector(selector)?.textContent;
        if (!text('.room')) return;
        resolve({
          cables: document.querySelectorAll('.wiring .core').length,
          transmissions: text('.transmissions'),
          journal: text('.journal'),
          kcrt: text('.kcrt-chin'),
          faces: [...new Set([...document.fonts].map(({ status }) => status))],
        });
      }).observe(document, { childList: true, subtree: true }));`);
    await room.reload();
    expect(await room.evaluate('firstDrawn')).toEqual({
      // Three 195s and two 40s.
      cables: 5,
      transmissions: expect.stringContaining('1 delivered'),
      journal: expect.stringContaining('submit'),
      kcrt: 'WX01, by link',
      faces: ['loaded'],
    });
  });
});

test('the room suits the size of its window', async ({ desk }) => {
  await test.step('every device has a spanner, and the room fits a small laptop', async () => {
    const room = await desk.window('room');
    await room.setViewportSize({ width: 1366, height: 680 });
    const { devices } = await desk.query('room', {});
    expect(devices.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['ctc', 'mon40', 'SY1']),
    );
    for (const { name } of devices) {
      await expect(
        room.getByRole('button', { name: `Fail ${name}`, exact: true }),
      ).toBeInViewport();
    }
    await expect(room.getByRole('button', { name: 'Directory' })).toBeInViewport({ ratio: 1 });
    await press(room, 'Directory');
    await expect(room.getByRole('navigation', { name: 'Directory' })).toBeInViewport({ ratio: 1 });
    await room.keyboard.press('Escape');

    await room.setViewportSize({ width: 900, height: 530 });
    await expect(room.getByRole('button', { name: 'Start the demonstration' })).toBeInViewport({
      ratio: 1,
    });
  });

  await test.step('the lettering stays readable and inside the building, at any usual size', async () => {
    const room = await connectedRoom(desk);
    for (const [width, height] of [
      [1900, 1050],
      [1366, 768],
      [1366, 680],
      [1280, 640],
      [1240, 800],
      [966, 680],
    ] as const) {
      await room.setViewportSize({ width, height });
      const measured = await room.evaluate(() => {
        const lettered = [...document.querySelectorAll('.room :not(svg *)')].filter(
          (one) => one.checkVisibility() && one.textContent,
        );
        const box = (selector: string) => document.querySelector(selector)!.getBoundingClientRect();
        const { scrollWidth, scrollHeight } = document.documentElement;
        return {
          leastPx: Math.min(...lettered.map((one) => parseFloat(getComputedStyle(one).fontSize))),
          scrolls: scrollWidth > innerWidth || scrollHeight > innerHeight,
          spills: (['right', 'bottom'] as const).some(
            (side) => box('.corridor')[side] > box('.building')[side],
          ),
        };
      });
      expect(measured.leastPx, `${width} by ${height}`).toBeGreaterThanOrEqual(11);
      expect(measured, `${width} by ${height}`).toMatchObject({ scrolls: false, spills: false });
    }
  });
});

test('work that has to wait is shown', async ({ desk }) => {
  await test.step('the journal takes the lines that it shows, and the desk owns up to a held job', async () => {
    const room = await desk.window('room');
    const line = room.getByRole('textbox', { name: 'Script line' });
    await line.fill('switch SYS2 SY1');
    await line.press('Enter');
    await expect(room.getByRole('log', { name: 'Journal' })).toContainText('switch SYS2 SY1');
    expect((await desk.query('room', {})).link.switch).toEqual({ line: 'SYS2', system: 'SY1' });
    await line.fill('swich off');
    await line.press('Enter');
    await expect(room.getByRole('alert')).toContainText('swich');
    await expect(line).toHaveValue('swich off');

    const needs = region(room, 'Needs you');
    await expect(needs.getByRole('status')).toHaveText('Nothing is held up');
    const deck = '//LATER JOB TYPRUN=HOLD\n// EXEC PGM=IEFBR14\n';
    await desk.command({ type: 'submit', file: 'later.jcl', deck });
    await expect(needs.getByRole('status')).toHaveText('Work is waiting');
    await press(needs, 'Cancel it');
    await press(room.getByRole('dialog'), 'End the job');
    await desk.setPace('flat-out');
    await expect(needs.getByRole('status')).toHaveText('Nothing is held up');
  });

  await test.step('a file for downstairs waits in the outbox while the link is down', async () => {
    const room = await desk.window('room');
    await press(room, 'Send data down');
    await expect(group(room, 'Outbox')).toContainText('1 waiting');
    await expect(
      region(room, 'Transmissions').getByRole('img', { name: 'downstairs' }),
    ).toBeVisible();

    await press(room, 'Follow DOWNDAT1');
    const journey = region(room, 'Journey of DOWNDAT1');
    await expect(journey).toContainText(/Asked for at SYS2.*waits for the link/);
    await press(room, 'Flat out');
    await press(room, 'Bring the link up');
    await expect(journey).toContainText(/SYS2 starts to send it to SY1.*catalogued as DOWNDAT1/);
    await expect(group(room, 'Outbox')).toContainText('empty');
  });
});

test('the oldest of many transmissions shows its journey, with times', async ({ desk }) => {
  const room = await connectedRoom(desk);
  const list = region(room, 'Transmissions');
  await desk.command(screenJob('OLD', 'THE FIRST'));
  await expect(list).toContainText('1 delivered');
  for (let bin = 1; bin <= 21; bin++) await desk.command(screenJob(`B${bin}`, 'LATER'));
  await expect(list).toContainText('22 delivered');

  await press(room, 'Show older ones');
  const row = list.getByRole('button', { name: 'NMC.KCRT.OLD' });
  await row.press('Enter');
  const steps = await desk.query('journey', { transmission: 1 });
  expect(steps.length).toBeGreaterThan(3);
  const journey = region(room, 'Journey of NMC.KCRT.OLD');
  await expect(journey.getByRole('listitem')).toHaveText(
    steps.map(({ atUs, text }) => `${formatTime(atUs)} ${text}`),
  );
  await expect(journey.getByRole('definition')).toContainText(['NWS201', 'KCRT', 'B00101']);
  await room.keyboard.press('Escape');
  await expect(row).toBeFocused();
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
  await desk.setPace('60x');
  await room.getByRole('switch', { name: 'Production' }).click();
  await expect(room.getByText('holding up work')).toBeVisible();
  await expect(room.locator('body')).not.toHaveAttribute('data-bells');
  await room.getByRole('switch', { name: 'Sound' }).click();
  await expect(room.locator('body')).toHaveAttribute('data-bells');
});
