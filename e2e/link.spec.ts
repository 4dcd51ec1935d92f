/** The link from end to end, worked by clicking and typing in the windows. */

import type { Page } from '@playwright/test';
import { expect, test, type Desk } from './support/fixture';
import { group, press, region, service } from './support/room';

const CITIES = {
  deck: 'Forecasts for 24 cities',
  file: 'kcrt-city-forecasts.jcl',
  dataSet: 'NMC.KCRT.CITIES',
  bins: 24,
};
const HELLO = { file: 'kcrt-first-product.jcl', dataSet: 'NMC.KCRT.HELLO' };

const linkState = (room: Page) => region(room, 'Link').getByRole('status');
const newest = (room: Page) => region(room, 'Transmissions').getByRole('listitem').first();

async function turn(room: Page, position: string): Promise<void> {
  await room.getByRole('radio', { name: position, exact: true }).check();
}

/** Clicks on a machine for its console, and types there. */
async function type(desk: Desk, room: Page, system: string, text: string): Promise<void> {
  await room.getByRole('button', { name: `Open the ${system} console` }).click();
  const page = await desk.window('console', system);
  const input = page.getByRole('textbox', { name: `Command for ${system}` });
  await input.pressSequentially(text);
  await input.press('Enter');
  await expect(page.getByRole('log')).toContainText(text);
  await desk.closeWindow(page);
}

async function feed(desk: Desk, room: Page, title: string): Promise<void> {
  await room.getByRole('button', { name: 'Open the card reader' }).click();
  const reader = await desk.window('reader');
  await reader
    .getByRole('navigation', { name: 'Ready decks' })
    .getByRole('button', { name: title })
    .click();
  await reader.getByRole('button', { name: 'Read the deck' }).click();
  await expect(reader.getByText('The reader has taken the deck')).toBeVisible();
  await desk.closeWindow(reader);
}

async function loadMonitors(room: Page): Promise<void> {
  await group(room, 'SY1').getByRole('button', { name: 'Load MON2' }).click();
  await group(room, 'SYS2').getByRole('button', { name: 'Load 40 Monitor' }).click();
}

async function failAdapter(room: Page): Promise<void> {
  await service(room, 'Fail ctc', 'Fail: dead');
  await expect(region(room, 'Link')).toContainText('adapter has failed');
}

async function expectEveryCityOnce(desk: Desk): Promise<void> {
  const bins = await desk.query('kcrtBins', {});
  expect(bins.map(({ updates }) => updates)).toEqual(Array(CITIES.bins).fill(1));
  const last = await desk.query('kcrtScreen', { bin: 'FSTL' });
  expect(last?.rows.join('\n')).toMatch(/FORECAST FOR ST LOUIS\s+HAZY\s+HIGH 83 +LOW 60/);
}

test('a product goes over the link, and by backup tape once the adapter fails', async ({
  desk,
}) => {
  const room = await desk.window('room');
  await turn(room, 'SYS2');
  await type(desk, room, 'SY1', 'S MON2');
  await expect(linkState(room)).toHaveText('Link down');
  await type(desk, room, 'SYS2', 'START CTC');
  await desk.wait('idle');
  await expect(linkState(room)).toHaveText('Connected');

  // The deck runs on SY2, so its control record waits for the monitor's next scan.
  await feed(desk, room, CITIES.deck);
  await press(room, 'Flat out');
  await expect(newest(room)).toContainText('Delivered over the link');
  await newest(room).click();
  await expect(region(room, `Journey of ${CITIES.dataSet}`)).toContainText(
    /control queue of SY2.*scan.*24 blocks to SYS2.*Delivered.*scratched/,
  );
  await press(room, 'Back to the list');

  await press(room, 'Open the KCRT display');
  const kcrt = await desk.window('kcrt');
  await kcrt.getByRole('button', { name: 'FDEN' }).click();
  await expect(region(kcrt, 'Screen FDEN')).toContainText('FORECAST FOR DENVER');
  await expect(kcrt.getByLabel('This screen')).toContainText(/^BinFDEN CameOver the link/);

  await failAdapter(room);
  await type(desk, room, 'SY1', 'S CTCDOWN');
  await room.getByRole('switch', { name: 'Relief operator' }).click();
  await desk.play(`submit ${CITIES.file}`);
  await expect(kcrt.getByLabel('This screen')).toContainText(/sent 2 times.*By backup tape/);
  await expect(region(kcrt, 'Screen FDEN')).toContainText('FORECAST FOR DENVER');
  await expect(region(room, 'Transmissions')).toContainText('2 delivered');

  await room.getByRole('button', { name: 'Open the listings: PRT1' }).click();
  const listings = await desk.window('listings');
  const production = listings.getByRole('option', { name: 'WW2CITY2' });
  await expect(production).toHaveText([/ended, code 0/, /ended, code 0/]);
  await expect(listings.getByRole('option', { name: 'WW2CITYA' })).toContainText('ended, code 0');
  await production.first().click();
  await expect(listings.getByText('//WW2CITY2 JOB').first()).toBeAttached();
});

test('with no relief operator, the room asks for each step of the reel’s way', async ({ desk }) => {
  const room = await desk.window('room');
  const needs = region(room, 'Needs you');
  await failAdapter(room);
  await press(room, 'Use backup tape');
  await desk.play(`submit ${HELLO.file}`);
  await press(room, 'Flat out');

  await expect(needs).toContainText('Mount B00001');
  await expect(region(room, 'Upstairs')).toContainText('Mount B00001');
  await press(room, 'Mount it');
  await expect(region(room, 'Backup tape')).toContainText(/B00001\s*waiting to be carried across/);
  await expect(region(room, 'Upstairs').getByRole('img', { name: /^Reel B00001/ })).toBeVisible();
  expect(await desk.query('kcrtBins', {})).toEqual([]);
  await press(room, 'Carry it up and read it');

  const tube = group(room, 'KCRT');
  await expect(tube).toContainText('GOOD MORNING FROM DOWNSTAIRS');
  await expect(tube).toContainText('HELO, by tape');
  await expect(needs).toContainText('Nothing is held up');
});

test('the switch turned in mid-transfer: the product arrives once, whole', async ({ desk }) => {
  const room = await desk.window('room');
  const link = region(room, 'Link');
  const switchBox = await desk.switchBox();
  await loadMonitors(room);
  await desk.play(`submit ${CITIES.file}\nwait idle`);
  await expect(group(room, "Monitor's stack")).toContainText('1 waiting');

  await switchBox.turn('SYS2');
  await desk.wait('for "SENDING"');
  while (((await desk.query('room')).link.transfer?.blocksSent ?? 0) < 2) await desk.wait('100ms');
  await expect(switchBox.link).toHaveText('Connected');
  await expect(link).toContainText(/block ([2-9]|\d\d) of 24/);
  await expect(newest(room)).toContainText('Sending');
  await switchBox.turn('SYS2', 'SY3');
  await expect(switchBox.readout).toHaveText('SYS2 to SY3');
  await expect(link).toContainText('The 195 Monitor is in SY1, but the switch box selects SY3.');
  await desk.wait('idle');
  await expect(newest(room)).toContainText('Queued');
  expect(await desk.query('kcrtBins', {})).toEqual([]);

  await switchBox.turn('SYS2', 'SY1');
  await desk.wait('idle');
  await expect(newest(room)).toContainText('Delivered');
  await expectEveryCityOnce(desk);
  await newest(room).click();
  await expect(region(room, `Journey of ${CITIES.dataSet}`)).toContainText(
    /starts to send.*Broken off.*starts to send.*Delivered/,
  );
});

test('records that are queued when the app quits are sent after it reopens', async ({ desk }) => {
  let room = await desk.window('room');
  const expectQueued = async (): Promise<void> => {
    for (const name of ['SY1 queue', 'SY2 queue']) {
      await expect(room.getByRole('group', { name })).toContainText('1 waiting');
    }
  };
  await turn(room, 'SYS2');
  await desk.play(`submit ${HELLO.file}\nsubmit ${CITIES.file}\nwait idle`);
  await expectQueued();

  await desk.restart();
  room = await desk.window('room');
  await expectQueued();
  await expect(room.getByRole('radio', { name: 'SYS2' })).toBeChecked();
  await loadMonitors(room);
  await press(room, 'Flat out');
  await expect(region(room, 'Transmissions')).toContainText('2 delivered');
  const bins = await desk.query('kcrtBins', {});
  expect(bins.map(({ updates }) => updates)).toEqual(Array(CITIES.bins + 1).fill(1));
  expect(bins.map(({ bin }) => bin)).toContain('HELO');
});

test('a wrong version never looks connected, and the room says why', async ({ desk }) => {
  const room = await desk.window('room');
  await press(room, 'Flat out');
  // Every legend that the sign shows from now on, however briefly.
  const legends = await linkState(room).evaluateHandle((sign) => {
    const seen = new Set([sign.textContent]);
    const watch = { subtree: true, childList: true, characterData: true };
    new MutationObserver(() => seen.add(sign.textContent)).observe(sign, watch);
    return seen;
  });

  await turn(room, 'SYS4');
  await desk.play('SY1> S MON2\nSYS4> START CTC');
  await desk.play(`submit ${HELLO.file}`);
  await expect(newest(room)).toContainText('It waits for the link');
  const why = 'SY1 has the wrong version of the 195 Monitor: SYS4 needs MON4, not MON2.';
  await expect(region(room, 'Link')).toContainText(why);
  await expect(region(room, 'Needs you')).toContainText(why);
  await expect(group(room, 'SY1')).toContainText('MON2: wrong version');
  expect(await legends.evaluate((seen) => [...seen])).toEqual(['Link down']);
  expect(await desk.query('kcrtBins', {})).toEqual([]);

  await press(room, 'Bring the link up');
  await expect(newest(room)).toContainText(new RegExp(`${HELLO.dataSet}\\s*Delivered`));
  expect(await legends.evaluate((seen) => [...seen])).toContain('Connected');
});
