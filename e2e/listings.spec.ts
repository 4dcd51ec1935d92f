import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import type { Command } from '../core/protocol';
import { printJob } from './support/decks';
import { expect, test, type Desk } from './support/fixture';
import { outcome, press } from './support/room';

const REPORT = ['1FIRST PAGE', '0RAINFALL', '+________', '-<B>TOTAL</B>', '1SECOND PAGE'];

async function listingOf(desk: Desk, job: Command): Promise<Page> {
  const { jobs } = await desk.command(job);
  await desk.wait('idle');
  return desk.open('listings', String(jobs![0]));
}

test('listings are read, exported and searched', async ({ desk }) => {
  await test.step('a listing obeys its carriage control', async () => {
    const page = await listingOf(desk, printJob('REPORT', REPORT));
    await expect(page.getByRole('option', { name: /REPORT ended, code 0/ })).toBeVisible();
    await page.getByRole('navigation', { name: 'Sections' }).getByRole('button').last().click();

    const sheet = page.locator('.sheet', { hasText: 'FIRST PAGE' });
    const print = sheet.locator('pre').first();
    expect(await print.textContent()).toBe('FIRST PAGE\n\nRAINFALL\n\n\n<B>TOTAL</B>');
    const whole = (await print.boundingBox())!;
    const underline = (await sheet.getByText('________').boundingBox())!;
    expect(underline.y).toBeCloseTo(whole.y + (2 * whole.height) / 6);
    await expect(page.locator('.sheet').last().locator('pre')).toHaveText('SECOND PAGE');
  });

  await test.step('a listing is exported as text and as a PDF of wide forms', async () => {
    const page = await listingOf(desk, printJob('REPORT', REPORT));
    const exportTo = async (button: string, ...path: string[]) => {
      await desk.answerSaveDialog(join(desk.files, ...path));
      await page.getByRole('button', { name: button }).click();
      await expect(outcome(page)).toContainText(path.at(-1)!);
    };

    await exportTo('Export text', 'no-folder', 'lost.txt');
    await expect(outcome(page)).toHaveText('lost.txt: no such file or folder');

    await exportTo('Export text', 'report.txt');
    const text = await readFile(join(desk.files, 'report.txt'), 'utf8');
    expect(text).toMatch(/FIRST PAGE\n\nRAINFALL\n[^]*<B>TOTAL<\/B>\n[^]*SECOND PAGE\n/);

    await exportTo('Export PDF', 'report.pdf');
    const pdf = await readFile(join(desk.files, 'report.pdf'), 'latin1');
    const forms = [...pdf.matchAll(/\/MediaBox \[0 0 (\d+)[.\d]* (\d+)\]/g)];
    // The job log, the JCL, and the report's two pages: each 14 7/8 by 11 inches, in points.
    expect(forms.map(([, width, height]) => `${width} ${height}`)).toEqual(
      Array(4).fill('1071 792'),
    );
    await expect.poll(() => desk.app.windows().length).toBe(2);
  });

  await test.step('search steps through a long listing, of which little is drawn', async () => {
    const lines = Array.from(
      { length: 6000 },
      (_, n) => ` ROW ${n}${n % 2500 === 7 ? ' (A*B)' : ''}`,
    );
    const page = await listingOf(desk, printJob('LONG', lines));
    await expect(page.getByRole('region', { name: /^Listing of job/ })).toBeVisible();
    await page.keyboard.press('Control+f');
    await page.keyboard.type('(a*b)');
    for (const [key, count, row] of [
      ['Enter', '2 of 3', 'ROW 2507'],
      ['Enter', '3 of 3', 'ROW 5007'],
      ['Enter', '1 of 3', 'ROW 7'],
      ['Shift+Enter', '3 of 3', 'ROW 5007'],
    ] as const) {
      await expect(page.getByRole('status', { name: 'Matches' })).toHaveText(/ of 3$/);
      await page.keyboard.press(key);
      await expect(page.getByRole('status', { name: 'Matches' })).toHaveText(count);
      const mark = page.locator('.sheet', { hasText: `${row} (A*B)` }).locator('mark');
      await expect(mark).toBeInViewport();
      expect(await page.locator('.sheet').count()).toBeLessThan(10);
    }
    await page.keyboard.type('!');
    await expect(page.getByRole('status', { name: 'Matches' })).toHaveText('Not found');
  });
});

test('jobs are released, held, cancelled and purged through a running 195', async ({ desk }) => {
  await desk.setPace('flat-out');
  const page = await desk.open('listings');
  await expect(page.getByRole('heading', { name: 'Nothing printed yet' })).toBeVisible();
  await desk.command({ type: 'fail', device: 'SY1' });
  // Class D runs on M91 alone, so these jobs wait for as long as it is down.
  await desk.command({ type: 'fail', device: 'M91' });
  const waiting = (name: string) => printJob(name, [' X'], 'D');
  const { jobs } = await desk.command(waiting('OLDER'));
  await desk.command(waiting('NEWER'));
  await expect(page.getByRole('option')).toHaveCount(2);

  await page.getByRole('listbox', { name: 'Jobs' }).press('End');
  const older = page.getByRole('option', { name: 'OLDER', selected: true });
  await expect(page.getByRole('button', { name: 'Release' })).toBeDisabled();
  for (const [action, state] of [
    ['Hold', 'held'],
    ['Release', 'waiting'],
  ] as const) {
    await press(page, action);
    await expect(older.locator('.job-badge')).toContainText(state);
  }
  const question = page.getByRole('dialog');
  await press(page, 'Cancel');
  await press(question, 'End the job');
  await expect(older.locator('.job-badge')).toContainText('ended');
  // A double click opens the question and does not answer it, and Escape keeps the job.
  await page.getByRole('button', { name: 'Purge' }).dblclick();
  await expect(question).toContainText('Purge job 1, OLDER?');
  await page.keyboard.press('Escape');
  await expect(question).toBeHidden();
  expect(await desk.query('jobs', { limit: 10 })).toHaveLength(2);
  await press(page, 'Purge');
  await press(question, 'Purge it');
  await expect(page.getByRole('option')).toHaveText([/NEWER/]);

  const log = await desk.query('log', { console: 'SY2', afterId: 0, limit: 1000 });
  expect(log.filter(({ kind }) => kind === 'command').map(({ text }) => text)).toEqual(
    ['$H', '$A', '$C', '$P'].map((verb) => `${verb} J${jobs![0]}`),
  );
});
