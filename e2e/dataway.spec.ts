import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { dropFiles } from './support/drop';
import { type Desk, expect, test } from './support/fixture';
import { outcome, press } from './support/room';

const GLASS = { width: 4176, height: 3216, rim: 40, top: 3136 };

const summary = (page: Page) => page.locator('#terminal-summary');

async function typeLine(page: Page, text: string): Promise<void> {
  await page.keyboard.type(text);
  await page.keyboard.press('Enter');
}

/** Where a point of the 1024 by 768 screen is, as fractions of the glass. */
const onGlass = (x: number, y: number) => ({
  across: (4 * x + GLASS.rim) / GLASS.width,
  down: (GLASS.top - 4 * y + GLASS.rim) / GLASS.height,
});

async function moveMouse(page: Page, x: number, y: number): Promise<void> {
  const box = (await page.locator('.tube').boundingBox())!;
  const { across, down } = onGlass(x, y);
  await page.mouse.move(box.x + across * box.width, box.y + down * box.height);
}

/** Whether the first display file's canvas has ink within two pixels of a point. */
function isLit(page: Page, x: number, y: number): Promise<boolean> {
  return page
    .locator('.tube-layer')
    .first()
    .evaluate(
      (canvas: HTMLCanvasElement, { across, down }) => {
        const [left, top] = [across * canvas.width - 2, down * canvas.height - 2];
        const { data } = canvas.getContext('2d')!.getImageData(left, top, 5, 5);
        return data.some((value, index) => index % 4 === 3 && value > 128);
      },
      onGlass(x, y),
    );
}

async function saved(desk: Desk, page: Page, label: string, file: string): Promise<Buffer> {
  await desk.answerSaveDialog(join(desk.files, file));
  await press(page, label);
  await expect(outcome(page)).toContainText(`Saved ${file}`);
  return readFile(join(desk.files, file));
}

test('a user signs on, runs the calculator, interrupts it and signs off', async ({ desk }) => {
  const deck = (await desk.query('sampleDecks', {})).find(({ file }) =>
    file.includes('calculator'),
  )!;
  await desk.command({ type: 'submit', file: deck.file, deck: deck.text });
  await desk.setPace('60x');
  let page = await desk.open('terminal', 'TTY1');
  const paper = () => page.getByRole('log', { name: 'Paper of TTY1' });

  await typeLine(page, '$#CONSOLX');
  await expect(paper()).toContainText('ILLEGAL REQUEST');
  await page.keyboard.type('$#CONSOLX');
  await page.keyboard.press('Backspace');
  await typeLine(page, 'E');
  await expect(summary(page)).toContainText('Type any ID');
  await typeLine(page, 'xyzzy');
  await expect(page.getByText('XYZZY is signed on')).toBeVisible();
  await expect(paper()).not.toContainText(/xyzzy/i);
  for (const line of ['$RUN', 'CALC']) await typeLine(page, line);
  await expect(paper()).toContainText('START BY 1');
  await press(page, 'Join CALC');
  await expect(summary(page)).toHaveText('CALC waits for you to type a line.');
  await typeLine(page, 'cos 1.4');
  await expect(paper()).toContainText('1.69967E-01');

  await desk.setPace('10x');
  await typeLine(page, 'table sqrt 1 9000 1');
  await expect(paper()).toContainText('1.73205E');
  await page.keyboard.press('?');
  await expect(paper()).toContainText('INTERRUPTED');

  await desk.closeWindow(page);
  page = await desk.open('terminal', 'TTY1');
  await expect(paper()).toContainText('1.69967E-01');

  const second = await desk.open('terminal', 'TTY2');
  await second.getByRole('button', { name: 'A function calculator' }).dblclick();
  await expect(summary(second)).toHaveText('CALC2 waits for you to type a line.');
  expect(await desk.query('jobs', { limit: 9 })).toHaveLength(2);
  const broken = deck.text.replace('CALL DWSTRT', 'CALL DWSTRT (').replace('//CALC ', '//TYPO ');
  await desk.command({ type: 'submit', file: deck.file, deck: broken });
  await typeLine(second, 'END');
  await press(second, 'Run TYPO');
  const opened = desk.app.waitForEvent('window');
  await press(second, 'Open the listing of TYPO');
  await expect((await opened).getByText('CALL DWSTRT (').first()).toBeAttached();

  for (const line of ['END', 'E']) await typeLine(page, line);
  await expect(paper()).toContainText(/END OF INTERACTION=EEND:CONSOLE/);
});

test('the light pen draws on the GT40, and its switches erase and end', async ({ desk }) => {
  await desk.setPace('60x');
  const page = await desk.open('terminal', 'GT40');
  await press(page, 'A light-pen sketchpad');
  await expect(summary(page)).toContainText('follows the light pen');
  await desk.setPace('1x');
  await page.getByRole('switch', { name: 'Switch 2', exact: true }).click();

  // Short strokes from where the cursor is, each seen to arrive.
  await moveMouse(page, 512, 384);
  await page.mouse.down();
  for (const x of [542, 572, 602]) {
    await moveMouse(page, x, 384);
    await expect.poll(() => isLit(page, x - 10, 384)).toBe(true);
  }
  await page.mouse.up();
  await expect.poll(() => isLit(page, 1023 - 590, 384)).toBe(true);
  await moveMouse(page, 630, 384);
  for (const stroke of [1, 2, 3]) {
    await page.keyboard.press('ArrowUp');
    await expect.poll(() => isLit(page, 602, 382 + 8 * stroke)).toBe(true);
  }
  expect(await isLit(page, 625, 384)).toBe(false);

  // A new stroke is not joined to the last, and a long leap within one is drawn, at any speed.
  await desk.setPace('10x');
  await moveMouse(page, 602, 430);
  await page.mouse.down();
  await moveMouse(page, 900, 430);
  await page.mouse.up();
  await expect.poll(() => isLit(page, 750, 430)).toBe(true);
  expect(await isLit(page, 602, 419)).toBe(false);

  await page.getByRole('switch', { name: 'Switch 14' }).click();
  await expect.poll(() => isLit(page, 560, 384)).toBe(false);
  await press(page, 'Bring back the last drawing');
  await expect.poll(() => isLit(page, 560, 384)).toBe(true);
  await page.getByRole('switch', { name: 'Switch 15' }).click();
  await expect(page.getByRole('log', { name: 'Text of GT40' })).toContainText('END OF INTERACTION');
});

test('the T4002 plays a dropped file, saves it, explains overprinting and has a crosshair', async ({
  desk,
}) => {
  await desk.setPace('60x');
  const page = await desk.open('terminal', 'T4002');
  await typeLine(page, 'M');
  await expect.poll(() => isLit(page, 3, 774)).toBe(true);
  const file = join(desk.files, 'two-pages.tek');
  await writeFile(file, 'not a picture');
  await dropFiles(page, [file]);
  await expect(page.getByText('two-pages.tek: it is not a Tektronix stream')).toBeVisible();

  // From (64,64) to (512,64), and after an erase from (64,64) to (64,512).
  await writeFile(file, '\x1b[?38h\x1d"`"@"`0@\x1b\x0c\x1d"`"@0`"@\x1f\x1b\x03');
  await dropFiles(page, [file]);
  await expect(summary(page)).toContainText('page 1 of 2. Press Return');
  await expect.poll(() => isLit(page, 300, 64)).toBe(true);
  await press(page, 'Next page');
  await expect.poll(() => isLit(page, 64, 300)).toBe(true);
  expect(await isLit(page, 300, 64)).toBe(false);

  expect(String(await saved(desk, page, 'Save SVG', 'a.svg'))).toContain('d="M256 2880L256 1088"');
  expect(String(await saved(desk, page, 'Save .tek', 'a.tek'))).toBe('\x1b\x0c\x1d"`"@0@\x1f');
  const png = await saved(desk, page, 'Save PNG', 'a.png');
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 2088]);

  // So much ink at once is drawn another way: 4000 times from (64,64) to (992,512) and back.
  await page.getByLabel('Line speed').selectOption('full');
  await writeFile(file, `\x1d"\`"@${'0`?@"`"@'.repeat(4000)}`);
  await dropFiles(page, [file]);
  await expect.poll(() => isLit(page, 528, 288)).toBe(true);
  expect(await isLit(page, 528, 300)).toBe(false);

  await page.getByRole('textbox', { name: 'Keyboard of T4002' }).focus();
  await page.keyboard.insertText(`A${'\n'.repeat(69)}B\n`);
  await expect(page.getByRole('note')).toContainText('A storage tube keeps whatever');
  await press(page, 'PAGE');
  await expect(page.getByRole('note')).toBeHidden();

  await press(page, 'A graph to point at');
  await expect(summary(page)).toContainText('Move the crosshair');
  // Half way along the axis from 0 to 12, where the wave is exp(-1.5) cos 18.
  await moveMouse(page, 464, 600);
  await page.mouse.down();
  await expect(page.getByRole('log', { name: 'Text of T4002' })).toContainText(
    /F\( (6\.0|5\.9)\d\)= 0\.1[3-6]/,
  );
  await expect.poll(() => isLit(page, 464, 550)).toBe(true);
});
