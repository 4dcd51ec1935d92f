/** One shift from start to debrief in the windows. core/shifts/by-buttons.test.ts plays others. */

import type { Page } from '@playwright/test';
import { expect, test } from './support/fixture';
import { group, outcome, press, region } from './support/room';
import { openClipboard, startShift, task } from './support/shift';

const remedy = (room: Page, name: string) =>
  region(room, 'Needs you').getByRole('button', { name }).first();

test('the first night, by following the clipboard', async ({ desk }) => {
  const room = await desk.window('room');
  const journal = room.getByRole('log', { name: 'Journal' });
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
  await expect(upstairs.getByRole('log')).toContainText('CTC STARTED');
  await desk.closeWindow(upstairs);
  await desk.wait('10s');

  await task(clipboard, "Feed in the weather map's deck");
  await press(clipboard, 'Open the card reader');
  const reader = await desk.window('reader');
  await press(reader, 'A weather map');
  await reader.getByRole('button', { name: 'Read the deck' }).click();
  await desk.closeWindow(reader);
  await task(clipboard, 'See the map arrive upstairs');
  await desk.wait('2m');
  await expect(group(room, 'KCRT')).toContainText('USMP, by link');

  await task(clipboard, 'Send the products by tape');
  await remedy(room, 'Use backup tape').click();
  await task(clipboard, 'Mount the backup reel');
  await desk.wait('1m');
  await remedy(room, 'Mount it').click();
  await expect(journal).toContainText('mount B00003');
  await desk.wait('1m');
  await task(clipboard, 'Carry the reel to the 40s');
  await remedy(room, 'Carry it up and read it').click();
  await expect(journal).toContainText('READ 280');
  await desk.wait('2m');

  await task(clipboard, 'Call the engineer');
  await remedy(room, 'Call the engineer').click();
  await expect(region(clipboard, 'Latest call')).toContainText('about 15 minutes');
  await expect(region(room, 'Link')).toContainText('adapter has failed');
  await desk.wait('14m');
  await press(clipboard, 'Skip ahead');

  await task(clipboard, 'Go back to the link');
  await expect(region(clipboard, 'Time')).toContainText('Real time');
  await remedy(room, 'Clear the flags').click();

  await expect(region(clipboard, 'Result')).toContainText('Passed100 out of 100');
  await expect(region(clipboard, 'Timeline')).toContainText(/adapter fails.*S CTCDOWN.*READ 280/);
  await expect(region(clipboard, 'Latest call')).toContainText('That is the whole trade');
  await press(clipboard, 'Hand over');
  await expect(outcome(clipboard)).toContainText('back at your own installation');
  await expect(clipboard.getByText('Best 100, passed')).toBeVisible();
  await expect(region(room, 'Link')).toContainText('The switch box is off');
});
