import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { expect, test } from './support/fixture';
import { press } from './support/room';

const screenOf = (page: Page) => page.getByRole('log', { name: 'NORD terminal' });
const unitOf = (page: Page) => page.getByRole('region', { name: 'Tape unit M-T-1' });

async function type(page: Page, ...lines: string[]): Promise<void> {
  const input = page.getByRole('textbox', { name: 'Type at the NORD' });
  for (const line of lines) {
    await input.fill(line);
    await input.press('Enter');
  }
}

test('a program goes to the NORD, is edited there, comes back and runs', async ({ desk }) => {
  await desk.setPace('flat-out');
  const page = await desk.open('nord');
  const unit = unitOf(page);
  await page.getByRole('button', { name: 'Submit' }).dblclick({ delay: 80 });
  expect(await desk.query('jobs', { limit: 5 })).toHaveLength(1);
  await press(page, 'Mount it');
  await expect(page.getByRole('button', { name: 'Load it' })).toBeEnabled();
  await unit.getByRole('combobox', { name: 'Reel' }).selectOption('JADE03');
  // Unload takes the place of Load between the two clicks.
  await page.getByRole('button', { name: 'Load', exact: true }).dblclick({ delay: 200 });
  await expect(unit).toContainText('JADE03 has IBM labels');

  await type(page, '(J-P)IBM-CHAR', 'M-T-1', '"RADIUS"', '10');
  await expect(screenOf(page)).toContainText('M-T-1 NOT ONLINE');
  await press(page, 'ONLINE');
  await expect(unit).toContainText('Ready');
  await type(page, '(J-P)IBM-CHAR', 'M-T-1', '"RADIUS"', '10', '80');
  await press(page, 'YES');
  await expect(screenOf(page)).toContainText('RECORD LENGTH ON TAPE IN BYTES: 80');
  await expect(screenOf(page)).toContainText('NUMBER OF RECORDS WRITTEN 9');

  await press(page, /^Files/);
  await press(page, 'Edit…');
  const sheet = page.getByRole('textbox', { name: 'Contents of RADIUS:SYMB' });
  await expect(sheet).toHaveValue(/COMMON \/CBEAM\/ EBEAM,FIELD\n/);
  await sheet.fill((await sheet.inputValue()).replace('EBEAM = 15.0', 'ebeam = 21.0'));
  await press(page, 'Make capitals');
  await press(page, 'Save');

  await press(page, 'Recipes');
  await page.getByRole('combobox', { name: 'Recipe' }).selectOption({ index: 1 });
  await press(page, 'Load it');
  await press(page, 'Press ONLINE');
  await press(page, 'Type it');
  await expect(screenOf(page)).toContainText('RADIUS:SYMB is on reel JADE04');
  await press(page, 'Submit');

  const tapes = await desk.open('tapes');
  await expect(tapes.getByRole('article', { name: 'Drive M-T-1' })).toContainText('JADE04');
  await press(tapes, 'Mount JADE04');
  await expect(unit).toContainText('No reel');
  await expect(page.getByRole('region', { name: 'Recipes' })).toContainText('condition code 0');
  await press(page, 'Listing');
  const listings = await desk.window('listings');
  await listings.getByRole('button', { name: /FT06F001/ }).click();
  // 21 GeV in 0.5 tesla: 21 / (0.3 * 0.5) metres.
  await expect(listings.getByText(/BEAM +21\.0 GEV, RADIUS +140\.0 M/)).toBeVisible();
});

test('files come from the host and go back, and BREAK stops the printer', async ({ desk }) => {
  await desk.setPace('flat-out');
  const page = await desk.open('nord');
  const given = join(desk.files, 'run notes.txt');
  await writeFile(given, '\ufeffFIRST\r\n<B>SECOND</B>\r\n');
  await page.locator('input[type=file]').setInputFiles(given);
  await press(page, 'Import');
  await expect(page.getByRole('radio', { name: /RUN-NOTES:SYMB 2 lines/ })).toBeVisible();

  await page.getByRole('radio', { name: /RUN-NOTES/ }).check();
  await press(page, 'Rename…');
  await page.getByRole('textbox', { name: 'File name' }).fill('sample-values');
  await press(page, 'Rename');
  await expect(page.getByRole('dialog')).toContainText('SAMPLE-VALUES:SYMB is there already');
  await page.getByRole('textbox', { name: 'File name' }).fill('log');
  await press(page, 'Rename');
  await type(page, 'ty log');
  await expect(screenOf(page)).toContainText('<B>SECOND</B>');

  const saved = join(desk.files, 'log.symb');
  await desk.answerSaveDialog(saved);
  await press(page, 'Export…');
  await expect.poll(() => readFile(saved, 'utf8').catch(() => '')).toBe('FIRST\n<B>SECOND</B>\n');
  await press(page, 'Delete…');
  await press(page, 'Delete');
  await expect(page.getByRole('radio')).toHaveCount(1);

  // With the clock paused, the dump stops after its first line.
  await desk.setPace('paused');
  await type(page, 'MAKE-DATA SAMPLE "K" F 2048', 'IBM-DATA K L-P F 2048');
  await press(page, /^Printer L-P/);
  await expect(page.getByRole('region', { name: 'Paper' })).toHaveText('RECORD 1  2048 BYTES');
  await desk.command({ type: 'fail', device: 'L-P' });
  await desk.setPace('flat-out');
  await expect(page.getByRole('list', { name: 'Needs you' })).toContainText('has jammed');
  await page.getByRole('textbox', { name: 'Type at the NORD' }).press('Escape');
  await expect(screenOf(page)).toContainText('USER BREAK');
  await press(page, 'Repair');
  await type(page, 'TYPE K L-P');
  await expect(page.getByRole('region', { name: 'Paper' })).toContainText('000000/ 000000 003672');
});

test('an edit outlasts Escape and a kill, and nothing is replaced unasked', async ({ desk }) => {
  const linesOf = async (name: string) => (await desk.query('nordFile', { name, lines: 9 }))?.lines;
  await desk.setPace('flat-out');
  let page = await desk.open('nord');
  await type(page, 'MAKE-DATA SAMPLE "EVENTS" F 64');
  const events = await linesOf('EVENTS:DATA');
  const source = join(desk.files, 'events.f');
  await writeFile(source, 'ONE\n');
  await page.locator('input[type=file]').setInputFiles(source);
  await press(page, 'Import');
  await page.getByRole('radio', { name: /EVENTS:SYMB 1 line/ }).check();
  expect(await linesOf('EVENTS:DATA')).toEqual(events);

  const sheet = () => page.getByRole('textbox', { name: 'Contents of EVENTS:SYMB' });
  await press(page, 'Edit…');
  await expect(sheet()).toHaveValue('ONE');
  await sheet().fill('MINE');
  await sheet().press('Escape');
  await expect(sheet()).toBeHidden();

  await writeFile(source, 'THEIRS\n');
  await page.locator('input[type=file]').setInputFiles(source);
  await press(page, 'Import');
  await press(page, 'Replace it');
  await expect.poll(() => linesOf('EVENTS:SYMB')).toEqual(['THEIRS']);
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await page.getByRole('textbox', { name: 'Type at the NORD' }).pressSequentially('LI-FI');
  await desk.kill();
  await desk.start();

  page = await desk.open('nord');
  await expect(page.getByRole('textbox', { name: 'Type at the NORD' })).toHaveValue('LI-FI');
  await press(page, 'Go on editing');
  await press(page, 'Discard changes');
  await page.keyboard.press('Escape');
  await expect(sheet()).toHaveValue('MINE');
  await press(page, 'Save');
  await expect(page.getByRole('dialog', { name: 'EVENTS:SYMB has changed' })).toBeVisible();
  expect(await linesOf('EVENTS:SYMB')).toEqual(['THEIRS']);
  await press(page, 'Replace it');
  await expect.poll(() => linesOf('EVENTS:SYMB')).toEqual(['MINE']);
  await expect(page.getByRole('button', { name: 'Go on editing' })).toHaveCount(0);
});
