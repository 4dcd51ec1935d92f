import type { Page } from '@playwright/test';
import { expect, test } from './support/fixture';

/** The words that have a highlight of this name, and whether each is on the screen. */
const marks = (page: Page, name: 'marked' | 'current') =>
  page.evaluate((name) => {
    const sheet = document.querySelector('main')!.getBoundingClientRect();
    return [...CSS.highlights.get(name)!].map((range) => {
      const { top, bottom } = (range as Range).getBoundingClientRect();
      return { text: String(range), seen: top >= sheet.top && bottom <= sheet.bottom };
    });
  }, name);

test('the manual is read, searched, and gone back through', async ({ desk }) => {
  const room = await desk.window('room');

  await test.step('the machine room explains a term of the glossary where it stands', async () => {
    const primer = room.getByRole('region', { name: 'How a product travels' });
    const meaning = room.getByRole('tooltip');
    await primer.getByText('KCRT', { exact: true }).hover();
    await expect(meaning).toContainText('The display tube on which forecasters read');
    await expect(meaning).toBeInViewport({ ratio: 1 });
    await room.mouse.move(0, 0);
    await expect(meaning).toBeHidden();

    await primer.getByText('195 Monitor', { exact: true }).focus();
    await room.keyboard.press('Tab');
    await expect(meaning).toContainText('The two knobs');
    await expect(primer.locator(':focus')).toHaveAccessibleDescription(/The two knobs/);
    await room.keyboard.press('Escape');
    await expect(meaning).toBeHidden();
  });

  await room.getByRole('button', { name: 'Manual', exact: true }).click();
  const page = await desk.window('manual');
  const heading = (name: string) => page.getByRole('heading', { name, exact: true });
  const back = page.getByRole('button', { name: 'Back', exact: true });

  await test.step('it opens at the first of its three parts', async () => {
    await expect(page.getByRole('navigation').getByRole('group')).toContainText([
      'For operators',
      'For programmers',
      'For contributors',
    ]);
    const picture = page.getByRole('img', { name: 'The machine room' });
    await expect
      .poll(() => picture.evaluate((own: HTMLImageElement) => own.naturalWidth))
      .toBeGreaterThan(0);
    await expect(back).toBeDisabled();
  });

  await test.step('Back returns to the line from which a link was followed', async () => {
    const link = page.getByRole('link', { name: 'held', exact: true });
    await link.scrollIntoViewIfNeeded();
    const before = await link.boundingBox();
    await link.click();
    await expect(heading('Interrupted jobs')).toBeInViewport();
    await back.click();
    await expect.poll(() => link.boundingBox()).toEqual(before);
    await page.keyboard.press('Alt+ArrowRight');
    await expect(heading('Interrupted jobs')).toBeInViewport();
  });

  await test.step('Find goes from one place to the next, and round', async () => {
    const status = page.getByRole('search').getByRole('status');
    await page.keyboard.press('Control+f');
    await page.keyboard.type('ief099i');
    await expect(status).toHaveText('2 of 2');
    await page.keyboard.press('Enter');
    await expect(status).toHaveText('1 of 2');
    await expect.poll(() => marks(page, 'current')).toEqual([{ text: 'IEF099I', seen: true }]);
    await page.getByRole('button', { name: 'Previous' }).click();
    await expect(status).toHaveText('2 of 2');
    // A phrase is found where only a part of it is set as code, and its signs are no pattern.
    await page.keyboard.press('Control+f');
    await page.keyboard.type('type $a j2 to');
    await expect(status).toHaveText('1 of 1');
    await page.keyboard.press('Escape');
    await expect.poll(() => marks(page, 'marked')).toEqual([]);
  });

  await test.step('a search marks its words in the list and on the page', async () => {
    await page.getByRole('searchbox').fill('fxcont interval');
    const hit = page.getByRole('button', { name: /^Fax charts/ });
    await expect(hit.locator('mark')).toHaveText(['FXCONT', 'interval']);
    await hit.click();
    await expect.poll(() => marks(page, 'marked')).toContainEqual({ text: 'FXCONT', seen: true });
  });

  await test.step('another window turns it to a page, however often it asks', async () => {
    for (let asked = 0; asked < 2; asked++) {
      await desk.open('manual', 'glossary.md');
      await expect(heading('Glossary')).toBeInViewport();
      await back.click();
      await expect(heading('Programming the link')).toBeAttached();
    }
  });
});
