import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { dropFiles } from './support/drop';
import { expect, LINK_UP, test } from './support/fixture';
import { cardsOf, editorOf, typeDeck } from './support/reader';
import { outcome } from './support/room';

const button = (page: Page, name: string) => page.getByRole('button', { name });

test('decks come from the ready list and from files', async ({ desk }) => {
  await test.step('a newcomer reads the first ready deck and opens its listing', async () => {
    const page = await desk.open('reader');
    const first = (await desk.query('sampleDecks', {}))[0]!;
    await expect(cardsOf(page).first()).toHaveText(first.text.split('\n')[0]!);
    await expect(page.getByRole('heading', { name: 'Deck check' })).toContainText('No errors');
    await expect(button(page, 'Read the deck')).toContainText(`submit ${first.file}`);

    await desk.setPace('flat-out');
    await button(page, 'Read the deck').dblclick({ delay: 80 });
    const name = /^\/\/(\w+) +JOB/m.exec(first.text)![1]!;
    const job = page.getByRole('listitem', { name });
    await expect(job).toContainText('ended, code 0');
    expect(await desk.query('jobs', { limit: 5 })).toHaveLength(1);
    // The link is down, so the product waits; the reader says so, and then where it has arrived.
    await expect(job.getByRole('button', { name: 'Go to the machine room' })).toBeVisible();
    await desk.play(LINK_UP);
    await expect(job.getByRole('button', { name: 'Open the KCRT' })).toBeVisible();
    await job.getByRole('button', { name: 'Listing' }).click();
    await expect((await desk.window('listings')).locator('#root')).toContainText(`//${name}`);
  });

  await test.step('a UTF-16 deck with CRLF opens, saves and drops as the clean one', async () => {
    const cards = ['//WIDE JOB', '//* A|B ¬C 5¢ [D]', '//S1 EXEC PGM=IEFBR14'];
    const wide = join(desk.files, 'wide.jcl');
    await writeFile(wide, `\ufeff${cards.join('\r\n')}\r\n`, 'utf16le');
    const page = await desk.open('reader');
    await desk.answerOpenDialog(wide);
    await button(page, 'Open…').click();
    await expect(cardsOf(page)).toHaveText([...cards, '']);

    const copy = join(desk.files, 'copy.jcl');
    await desk.answerSaveDialog(copy);
    await editorOf(page).press('ControlOrMeta+s');
    await expect(outcome(page)).toContainText('copy.jcl');
    expect(await readFile(copy, 'utf8')).toBe(`${cards.join('\n')}\n`);

    await button(page, 'New').click();
    await expect(button(page, 'Read the deck')).toBeDisabled();
    const address = page.url();
    await dropFiles(page, [desk.files]);
    await expect(outcome(page)).toContainText('cannot be read');
    await dropFiles(page, [wide]);
    await expect(cardsOf(page)).toHaveText([...cards, '']);
    await expect(button(page, 'Read the deck')).toContainText('submit wide.jcl');
    expect(page.url()).toBe(address);

    const packed = join(desk.files, 'packed.jcl.gz');
    await writeFile(packed, gzipSync('//PACKED JOB'));
    await dropFiles(page, [packed]);
    await expect(cardsOf(page).first()).toHaveText('//PACKED JOB');
    await expect(page.getByRole('heading', { name: 'packed.jcl', exact: true })).toBeVisible();
  });
});

test('a deck is edited, and checked as it is typed', async ({ desk }) => {
  await test.step('search, undo and the choice of code page', async () => {
    const page = await desk.open('reader');
    await button(page, 'New').click();
    await typeDeck(page, ['//PAGES JOB', '//* [']);
    await button(page, 'Find').click();
    await page.keyboard.type('[');
    await page.keyboard.press('Enter');
    await page.keyboard.press('Escape');
    await page.keyboard.press('ArrowLeft');
    await expect(page.getByRole('figure')).toContainText('[ is punched 12-11-0-2-8, EBCDIC BA');

    await page.getByRole('combobox', { name: 'Code page' }).selectOption('500');
    await expect(page.getByRole('figure')).toContainText('[ is punched 12-2-8, EBCDIC 4A');
    expect((await desk.query('settings', {})).codePage).toBe('500');

    await button(page, 'Undo').click();
    await expect(button(page, 'Read the deck')).toBeDisabled();
    await button(page, 'Redo').click();
    await expect(cardsOf(page)).toHaveText(['//PAGES JOB', '//* [']);

    // Undo is meant to be pressed quickly, so a double click takes back two edits.
    for (const key of ['ControlOrMeta+Home', 'A', 'ControlOrMeta+End', 'B'])
      await editorOf(page).press(key);
    await expect(cardsOf(page)).toHaveText(['A//PAGES JOB', '//* [B']);
    await button(page, 'Undo').dblclick();
    await expect(cardsOf(page)).toHaveText(['//PAGES JOB', '//* [']);
  });

  await test.step('a JCL error is marked at its card and column until it is mended', async () => {
    const page = await desk.open('reader');
    await typeDeck(page, ['//TYPO JOB', '//S1 EXEC PGM=IEFBR14', '//OUT DD DUMMY,DSIP=SHR', '//']);
    const problem = button(page, 'Error on card 3, column 16');
    await expect(problem).toContainText('DSIP');
    await expect(page.locator('.cm-lintRange-error')).toHaveCount(1);
    await expect(cardsOf(page).nth(2).locator('.cm-lintRange-error')).toHaveText('DSIP');

    await problem.click();
    await expect(page.getByRole('figure')).toContainText('Card 3, column 16');
    const holes = page.locator('[data-column="16"] .card-hole');
    await expect(holes).toHaveCount(2);
    await expect(holes.first()).toHaveAttribute('data-row', '12');
    await expect(holes.last()).toHaveAttribute('data-row', '4');

    for (let letter = 0; letter < 3; letter++) await page.keyboard.press('Delete');
    await page.keyboard.type('DIS');
    await expect(page.getByRole('heading', { name: 'Deck check' })).toContainText('No errors');
    await expect(page.locator('.cm-lintRange-error')).toHaveCount(0);
  });

  await test.step('the ruler stands over its columns, and an overlong card is marked', async () => {
    const page = await desk.open('reader');
    await typeDeck(page, ['//LONG JOB', '//*'.padEnd(80, '.') + 'OVER']);
    await expect(button(page, 'Error on card 2, column 81')).toContainText('80 columns');
    const overhang = page.locator('.cm-lintRange-error', { hasText: 'OVER' });
    const tick = (await page.locator('.deck-ruler [data-number="80"]').boundingBox())!;
    expect(Math.abs(tick.x + tick.width - (await overhang.boundingBox())!.x)).toBeLessThan(1.5);
  });
});

test('an edited deck outlasts the window and a kill, and gives way only when told', async ({
  desk,
}) => {
  const cards = ['//MINE JOB', '//* AN HOUR OF WORK'];
  let page = await desk.open('reader');
  // This is how version 0.1.0 kept it.
  const old = JSON.stringify({ file: 'old.jcl', text: cards[0], edited: true });
  await page.evaluate(`localStorage.setItem('reader.draft', ${JSON.stringify(old)})`);
  await page.reload();
  await expect(page.getByText('1 card, not saved')).toBeVisible();
  await editorOf(page).press('ControlOrMeta+End');
  await page.keyboard.type('\n//* AN HOUR');
  await desk.closeWindow(page);
  page = await desk.open('reader');
  await editorOf(page).press('ControlOrMeta+End');
  await page.keyboard.type(' OF WORK');
  await desk.kill();
  await desk.start();
  page = await desk.open('reader');
  await expect(cardsOf(page)).toHaveText(cards);

  await button(page, 'New').dblclick();
  await expect(button(page, 'Keep editing')).toBeFocused();
  await button(page, 'Keep editing').click();
  await desk.answerSaveDialog(null);
  await button(page, 'New').click();
  await button(page, 'Save first…').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(cardsOf(page)).toHaveText(cards);

  const saved = join(desk.files, 'mine.jcl');
  await desk.answerSaveDialog(saved);
  await button(page, 'New').click();
  await button(page, 'Save first…').click();
  await expect(page.getByRole('heading', { name: 'untitled.jcl' })).toBeVisible();
  expect(await readFile(saved, 'utf8')).toBe(cards.join('\n'));

  // While a file stands in the way of the drafts' folder, the window says that nothing is kept.
  const drafts = join(desk.dataDirectory, 'drafts');
  const trouble = page.getByRole('alert').filter({ hasText: 'cannot be kept' });
  await desk.query('settings', {});
  await rm(drafts, { recursive: true });
  await writeFile(drafts, '');
  await editorOf(page).press('A');
  await expect(trouble).toBeVisible();
  await rm(drafts);
  await editorOf(page).press('B');
  await expect(trouble).toBeHidden();
});
