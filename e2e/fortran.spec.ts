import { expect, test } from './support/fixture';
import { cardsOf, typeDeck } from './support/reader';

const deckOf = (name: string, source: string[]) => [
  `//${name} JOB`,
  '//RUN EXEC FORTGCLG,TIME.GO=1440',
  '//FORT.SYSIN DD *',
  ...source,
  '/*',
];

test('compile errors are marked at their cards, and the mended deck runs', async ({ desk }) => {
  const page = await desk.open('reader');
  await typeDeck(
    page,
    deckOf('TYPO', [
      '      N = 6 * / 7',
      '      PRINT 1, N',
      "    1 FORMAT (' ANSWER',Q3)",
      '      END',
    ]),
  );
  const first = page.getByRole('button', { name: 'Error on card 4, column 15' });
  const second = page.getByRole('button', { name: 'Error on card 6, column 25' });
  const markOn = (card: number) =>
    cardsOf(page)
      .nth(card - 1)
      .locator('.cm-lintRange-error');
  await expect(second).toContainText('Q is not a format code');
  await expect(markOn(4)).toHaveText(/^\//);
  await expect(markOn(6)).toHaveText(/^Q/);

  await first.click();
  await page.keyboard.press('Delete');
  await expect(first).toBeHidden();
  await second.click();
  await page.keyboard.press('Delete');
  await page.keyboard.type('I');
  await expect(page.getByRole('heading', { name: 'Deck check' })).toContainText('No errors');

  await desk.setPace('flat-out');
  await page.getByRole('button', { name: 'Read the deck' }).click();
  const job = page.getByRole('listitem', { name: 'TYPO' });
  await expect(job).toContainText('ended, code 0');
  await job.getByRole('button', { name: 'Listing' }).click();
  const listings = await desk.window('listings');
  await listings.getByRole('navigation', { name: 'Sections' }).getByRole('button').last().click();
  await expect(listings.locator('.sheet').last()).toContainText('ANSWER 42');
});

test('the windows stay live through an endless loop, and Cancel ends it', async ({ desk }) => {
  const reader = await desk.open('reader');
  await typeDeck(
    reader,
    deckOf('FOREVER', [
      '      PRINT 1',
      "    1 FORMAT (' ROUND WE GO')",
      '      PAUSE 1',
      '    2 X = SQRT(X + 2.0)',
      '      GO TO 2',
      '      END',
    ]),
  );
  await desk.setPace('flat-out');
  await reader.getByRole('button', { name: 'Read the deck' }).click();

  // The PAUSE shows that the program itself is running, and its reply starts the loop.
  const newest = async () => (await desk.query('jobs', { limit: 1 }))[0];
  await expect.poll(async () => (await newest())?.system ?? null).not.toBeNull();
  const { system, number } = (await newest())!;
  const console = (await desk.open('console', system!)).locator('#root');
  await expect(console).toContainText('IHC001A PAUSE 1');
  const [, id] = /(\d\d) IHC001A/.exec(await console.innerText())!;
  await (await desk.console(system!)).type(`R ${id},'GO'`);

  await typeDeck(reader, ['//OTHER JOB', '//S EXEC PGM=IEFBR14']);
  await reader.getByRole('button', { name: 'Read the deck' }).click();
  await expect(reader.getByRole('listitem', { name: 'OTHER' })).toContainText('ended, code 0');
  const looping = reader.getByRole('listitem', { name: 'FOREVER' });
  await expect(looping).toContainText('running');

  const listings = await desk.open('listings', String(number));
  await listings.getByRole('button', { name: /^Cancel/ }).click();
  await listings.getByRole('dialog').getByRole('button', { name: 'End the job' }).click();
  await expect(looping).toContainText('S222');
  await listings.getByRole('navigation', { name: 'Sections' }).getByRole('button').last().click();
  await expect(listings.locator('.sheet').last()).toContainText('ROUND WE GO');
});
