import { expect, test } from './support/fixture';

test('the manual is searched, and its links are followed', async ({ desk }) => {
  await (await desk.window('room')).getByRole('button', { name: 'Manual', exact: true }).click();
  const page = await desk.window('manual');
  const picture = page.getByRole('img', { name: 'The machine room' });
  await expect
    .poll(() => picture.evaluate((own: HTMLImageElement) => own.naturalWidth))
    .toBeGreaterThan(0);
  await page.getByRole('link', { name: 'held', exact: true }).click();
  await expect(page.getByRole('heading', { name: 'Interrupted jobs' })).toBeInViewport();
  await page.getByRole('searchbox').fill('fxcont interval');
  await page.getByRole('button', { name: /^Fax charts/ }).click();
  await expect(page.getByRole('heading', { name: 'Fax charts' })).toBeInViewport();
});
