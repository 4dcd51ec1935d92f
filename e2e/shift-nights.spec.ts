/** Shifts, played from start to debrief by clicking and typing in the windows alone. */

import type { Page } from '@playwright/test';
import { expect, test } from './support/fixture';
import { group, outcome, press, region } from './support/room';
import { openClipboard, pickShift, SLOWLY, startShift, task } from './support/shift';

const remedy = (room: Page, name: string) =>
  region(room, 'Needs you').getByRole('button', { name }).first();

async function expectPassed(clipboard: Page, score: number): Promise<void> {
  await expect(region(clipboard, 'Result')).toContainText(`Passed${score} out of 100`, SLOWLY);
}

test.beforeEach(() => test.slow());

test('the first night, by following the clipboard', async ({ desk }) => {
  const room = await desk.window('room');
  const clipboard = await openClipboard(desk);
  await startShift(desk, clipboard, 'Your first night');
  await expect(region(clipboard, 'Latest call')).toContainText('Welcome aboard');

  await task(clipboard, 'Turn the switch box to SYS2');
  await room.getByRole('radio', { name: 'SYS2', exact: true }).check();

  await task(clipboard, 'Load the monitor downstairs');
  await group(room, 'SY1').getByRole('button', { name: 'Load MON2' }).click();

  await task(clipboard, 'Start the monitor upstairs');
  await press(clipboard, 'Open the SYS2 console');
  const upstairs = await desk.window('console', 'SYS2');
  await upstairs.getByLabel('Command for SYS2').pressSequentially('start ctc\n');
  await desk.close(upstairs);

  await task(clipboard, "Feed in the weather map's deck");
  await press(clipboard, 'Open the card reader');
  const reader = await desk.window('reader');
  await press(reader, 'A weather map');
  await reader.getByRole('button', { name: 'Read the deck' }).click();
  await desk.close(reader);
  await press(room, '60×');
  await expect(group(room, 'KCRT')).toContainText('USMP, by link', SLOWLY);

  await task(clipboard, 'Send the products by tape');
  await remedy(room, 'Use backup tape').click();
  await task(clipboard, 'Mount the backup reel');
  await press(room, '10×');
  await remedy(room, 'Mount it').click();
  await task(clipboard, 'Carry the reel to the 40s');
  await remedy(room, 'Carry it up and read it').click();
  await press(room, '10×');

  await task(clipboard, 'Call the engineer');
  await remedy(room, 'Call the engineer').click();
  await expect(region(clipboard, 'Latest call')).toContainText('about 15 minutes');
  await expect(region(room, 'Link')).toContainText('adapter has failed');
  await press(clipboard, 'Skip ahead');

  await task(clipboard, 'Go back to the link');
  await expect(region(clipboard, 'Time')).toContainText('Real time');
  await remedy(room, 'Clear the flags').click();

  await expectPassed(clipboard, 100);
  await expect(region(clipboard, 'Timeline')).toContainText(/adapter fails.*S CTCDOWN.*READ 280/);
  await expect(region(clipboard, 'Latest call')).toContainText('That is the whole trade');
  await press(clipboard, 'Hand over');
  await expect(outcome(clipboard)).toContainText('back at your own installation');
  await expect(clipboard.getByText('Best 100, passed')).toBeVisible();
  await expect(region(room, 'Link')).toContainText('The switch box is off');
});

test('the adapter fails in the 12Z rush, and the charts go by tape', async ({ desk }) => {
  const room = await desk.window('room');
  const clipboard = await openClipboard(desk);
  await pickShift(clipboard, 'The 12Z rush');
  await clipboard.getByLabel('Seed').fill('1');
  await press(clipboard, 'Start the shift');
  await press(clipboard, 'Skip ahead');

  const turn = await task(clipboard, 'Turn the products to backup tape');
  await turn.getByRole('button', { name: 'A hint' }).click();
  await expect(turn).toContainText('products only queue up');
  await remedy(room, 'Use backup tape').click();
  await remedy(room, 'Call the engineer').click();
  await expect(region(room, 'Needs you')).toContainText('expects to have it back');

  // The clock comes back to real time for each thing that needs a hand.
  const chore = region(room, 'Needs you')
    .getByRole('button', { name: /Mount it|Carry it up|Clear the flags/ })
    .first();
  const hurry = clipboard.getByRole('button', { name: 'Skip ahead' });
  await expect(async () => {
    const next = (await chore.isVisible()) ? chore : hurry;
    await next.click({ timeout: 1000 }).catch(() => undefined);
    await expect(region(clipboard, 'Result')).toBeVisible({ timeout: 100 });
  }).toPass({ intervals: [200], timeout: 240_000 });

  await expectPassed(clipboard, 98);
  await expect(region(clipboard, 'Products')).toContainText(/On time2\dLate0Lost0/);
  const charts = await desk.query('charts', {});
  expect(charts.at(-1)).toMatchObject({ title: 'ANALYSIS SURFACE PRESSURE (MB)', via: 'tape' });
  expect(charts[0]).toMatchObject({ via: 'ctc' });
});

test('the NORD tape run, with the reels that the tape unit offers', async ({ desk }) => {
  const room = await desk.window('room');
  const clipboard = await openClipboard(desk);
  await startShift(desk, clipboard, 'The NORD tape run');
  await expect(region(room, 'Link')).toContainText('Connected');
  await remedy(room, 'Mount it').click(SLOWLY);

  await task(clipboard, 'Read the reel into the NORD file EVENTS');
  await press(clipboard, 'Open the NORD');
  const nord = await desk.window('nord');
  const load = async (volser: string, ring: boolean): Promise<void> => {
    await nord.getByLabel('Reel', { exact: true }).selectOption(volser);
    await nord.getByLabel('Write ring').setChecked(ring);
    await press(nord, 'Load');
    await press(nord, 'ONLINE');
  };
  const answer = async (...choices: string[]): Promise<void> => {
    for (const name of choices) {
      const typedSoFar = await nord.getByRole('log').locator('kbd:not(:empty)').count();
      await group(nord, 'Likely answers').getByRole('button', { name, exact: true }).click();
      await expect(nord.getByRole('log').locator('kbd:not(:empty)')).toHaveCount(typedSoFar + 1);
    }
  };
  await expect(region(nord, 'Recipes')).toBeHidden();
  await load('JADE01', false);
  await answer('(J-P)IBM-DATA', 'M-T-1');
  await nord.getByLabel('Type at the NORD').pressSequentially('"EVENTS"\n');
  await expect(nord.getByRole('log')).toContainText('"EVENTS"');
  await answer('VBS', 'VBS');

  await task(clipboard, 'Write the constants on reel JADE02');
  await press(nord, 'Unload');
  await load('JADE02', true);
  await answer('(J-P)IBM-DATA', 'CONSTANTS:DATA', 'M-T-1', 'F', 'F', '2048', 'NO');

  await task(clipboard, 'Get the constants printed at the IBM');
  await remedy(room, 'Mount it').click(SLOWLY);
  await expectPassed(clipboard, 100);
});

test('a stuck user is helped from the windows that the clipboard opens', async ({ desk }) => {
  const clipboard = await openClipboard(desk);
  await startShift(desk, clipboard, 'A stuck user');
  await press(clipboard, 'Skip ahead');

  await task(clipboard, 'Find an initiator for the user at TTY2');
  await press(clipboard, 'Open the SY1 console');
  const line = (await desk.window('console', 'SY1')).getByLabel('Command for SY1');
  await line.pressSequentially('$t i2,ia\n');

  await task(clipboard, 'Get TTY2 going again');
  await press(clipboard, 'Open the TTY2 terminal');
  await press(await desk.window('terminal', 'TTY2'), 'Repair TTY2');

  await task(clipboard, 'Have TTY1 free by eight');
  await line.pressSequentially('$e tty1\n');
  await expectPassed(clipboard, 100);
});

test('a drum fails, and the run is finished from a checkpoint', async ({ desk }) => {
  const room = await desk.window('room');
  const clipboard = await openClipboard(desk);
  await startShift(desk, clipboard, 'A drum fails');
  await press(clipboard, 'Skip ahead');

  await task(clipboard, 'Save the run before the drum fails');
  await expect(region(clipboard, 'Time')).toContainText('Real time');
  await press(clipboard, 'Open the drums');
  const drums = await desk.window('drums');
  await drums.getByRole('button', { name: 'Checkpoint' }).first().click();
  await desk.close(drums);
  await remedy(room, 'Call the engineer').click();
  await press(clipboard, 'Skip ahead');

  await expect(region(clipboard, 'Latest call')).toContainText('There it goes', SLOWLY);
  await expect(region(room, 'Needs you')).toContainText('Run NIGHT broke off');
  await press(clipboard, 'Skip ahead');

  await task(clipboard, 'Get the run going again');
  await remedy(room, 'Resume the run').click();
  await press(clipboard, 'Skip ahead');
  await expectPassed(clipboard, 100);
});
