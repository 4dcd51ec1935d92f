import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { deflateSync, gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { encodeText } from '../core/media/ebcdic';
import { zipOf } from '../core/media/testing/archives';
import { awsImage, cardBlock, GOODBYE, HELLO } from './support/aws';
import { dropFiles } from './support/drop';
import { expect, test } from './support/fixture';
import { outcome } from './support/room';

const IMAGE = awsImage([cardBlock(HELLO), cardBlock(GOODBYE), null, null]);

/** One to a block, so that the drive is at work for minutes. */
const CARDS = 30_000;
const WRITE_TAPE = `//WRITER JOB
//COPY EXEC PGM=IEBGENER
//SYSPRINT DD SYSOUT=A
//SYSIN DD DUMMY
//SYSUT2 DD DSN=NIGHT.LOG,UNIT=181,VOL=SER=LOG001,DISP=(NEW,KEEP),
//  DCB=(RECFM=FB,LRECL=80,BLKSIZE=80)
//SYSUT1 DD *
${'ALL QUIET\n'.repeat(CARDS)}/*
`;

const driveOf = (page: Page, unit: string) => page.getByRole('article', { name: `Drive ${unit}` });

test("a job's mount request is met by hand, and the reels turn while it writes", async ({
  desk,
}) => {
  const page = await desk.open('tapes');
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await desk.command({ type: 'submit', file: 'writer.jcl', deck: WRITE_TAPE });
  await desk.wait('idle');
  const drive = driveOf(page, '181');
  await expect(drive).toContainText('WRITER wants LOG001 with ring');
  await expect(drive).toContainText('Not ready');

  await drive.getByRole('button', { name: 'Mount LOG001' }).click();
  await expect(drive).toContainText('Write ring in');
  await expect(drive.getByRole('img', { name: 'Reel LOG001' })).toBeVisible();

  const reels = () =>
    drive
      .locator('.reels-turning')
      .evaluateAll((all) => all.flatMap((reel) => reel.getAnimations()).map((a) => a.playState));
  expect(await reels()).not.toContain('running');
  await desk.setPace('1x');
  await expect(drive).toContainText('WRITER is writing');
  await expect.poll(reels).toEqual(['running', 'running']);
  await desk.setPace('paused');
  await expect.poll(reels).toEqual(['paused', 'paused']);
  await drive.getByRole('button', { name: 'Unload' }).click();
  await expect(outcome(page).getByRole('img', { name: 'Problem' })).toBeVisible();

  await desk.wait('idle');
  expect(await desk.query('jobs', { limit: 1 })).toMatchObject([
    { name: 'WRITER', state: 'ended', conditionCode: 0 },
  ]);
  await page.getByRole('radio', { name: 'LOG001' }).check();
  await page.getByRole('button', { name: 'Browse' }).click();
  const browser = await desk.window('browser');
  await expect(browser.getByRole('heading', { name: 'NIGHT.LOG' })).toBeVisible();
  await expect(browser.getByRole('region', { name: 'Records' })).toContainText('ALL QUIET');
});

test('reels are imported, exported and mounted', async ({ desk }) => {
  await test.step('an image is imported, browsed in text and hex, and exported byte for byte', async () => {
    const original = join(desk.files, 'cards.aws');
    const emptyBlock = Uint8Array.of(0, 0, 0, 0, 0xa0, 0);
    await writeFile(original, Buffer.concat([IMAGE, emptyBlock]));
    const page = await desk.open('tapes');
    const chooser = page.waitForEvent('filechooser');
    await page.getByRole('button', { name: 'Import…' }).click();
    await (await chooser).setFiles(original);
    await expect(page.getByRole('textbox', { name: 'Volume serial' })).toBeFocused();
    await page.keyboard.type('mine1');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('radio', { name: 'MINE1' })).toBeChecked();

    const exported = join(desk.files, 'again.aws');
    await desk.answerSaveDialog(exported);
    await page.getByRole('button', { name: 'Export…' }).click();
    await expect(outcome(page)).toContainText(/again\.aws\. Tape file 3, block 1: left out/);
    expect(new Uint8Array(await readFile(exported))).toEqual(IMAGE);

    await page.getByRole('button', { name: 'Browse' }).click();
    const browser = await desk.window('browser');
    const rows = browser.locator('tbody tr');
    await expect(rows).toContainText(['HELLO 360', 'GOODBYE']);
    await browser.getByRole('button', { name: 'Hex' }).click();
    await expect(rows.first()).toContainText('0000 C8 C5 D3 D3 D6 40 F3 F6 F0 40');
  });

  await test.step('a dropped image that is cut off keeps what is sound, and says where it ends', async () => {
    const torn = join(desk.files, 'torn reel.aws');
    await writeFile(torn, IMAGE.subarray(0, 120));
    const page = await desk.open('tapes');
    await dropFiles(page, [torn]);
    await expect(page.getByRole('textbox', { name: 'Volume serial' })).toHaveValue('TORNRE');
    await page.getByRole('button', { name: 'Import', exact: true }).click();
    await expect(outcome(page)).toContainText(/torn reel\.aws.*block 2.*cut off/);
    await expect(page.getByRole('region', { name: 'Reel TORNRE' })).toContainText('1 block');

    await dropFiles(page, [torn]);
    await page.getByRole('textbox', { name: 'Volume serial' }).fill('TORNRE');
    await expect(page.getByRole('dialog')).toContainText('already has a reel TORNRE');
    async function replace(): Promise<void> {
      await page.getByRole('textbox', { name: 'Volume serial' }).fill('TORNRE');
      await page.getByRole('button', { name: 'Replace…' }).click();
      await page.getByRole('button', { name: 'Replace it' }).click();
    }
    await replace();
    await expect(outcome(page)).toContainText(/cut off.*Reel TORNRE is as it was/);

    // A HET image of one compressed label, itself in a gzip file.
    const het = awsImage([deflateSync(encodeText('VOL1PAY1'.padEnd(80))), null]);
    het[4]! |= 0x01;
    const packed = join(desk.files, 'other.het.gz');
    await writeFile(packed, gzipSync(het));
    await dropFiles(page, [packed]);
    await expect(page.getByRole('textbox', { name: 'Volume serial' })).toHaveValue('PAY1');
    await replace();
    await expect(outcome(page)).toContainText('from other.het.gz. Its label says PAY1');

    const several = join(desk.files, 'several.zip');
    await writeFile(several, zipOf({ 'a.aws': IMAGE, 'b.aws': IMAGE }));
    await dropFiles(page, [several]);
    await expect(outcome(page)).toContainText('several.zip: the zip archive holds 2 files');

    await page.getByRole('button', { name: 'Scratch…' }).click();
    await page.getByRole('button', { name: 'Scratch it' }).click();
    await expect(outcome(page)).toContainText('TORNRE is now a scratch reel');
  });

  await test.step('reels are mounted by keyboard and by dragging, and one takes another’s place', async () => {
    for (const volser of ['KEYS01', 'KEYS02']) {
      await desk.command({ type: 'import', file: 'cards.aws', volser, image: IMAGE });
    }
    const page = await desk.open('tapes');
    await page.getByRole('searchbox').fill('keys');
    await expect(page.getByRole('radio')).toHaveCount(2);
    await page.getByRole('radio', { name: 'KEYS01' }).press('ArrowRight');
    const inHand = page.getByRole('region', { name: 'Reel KEYS02' });
    await inHand.getByRole('combobox', { name: 'Drive' }).selectOption('182');
    await inHand.getByRole('checkbox', { name: 'Write ring' }).press('Space');
    await inHand.getByRole('button', { name: 'mount KEYS02 on 182 ring' }).press('Enter');
    await expect(driveOf(page, '182')).toContainText('Write ring in');

    await page.getByRole('radio', { name: 'KEYS01' }).dragTo(driveOf(page, '180'));
    await expect(driveOf(page, '180')).toContainText('KEYS01');
    await expect(driveOf(page, '180')).toContainText('File protect');

    await page.getByRole('radio', { name: 'KEYS01' }).dragTo(driveOf(page, '182'));
    await expect(driveOf(page, '182')).toContainText('KEYS01');
    await expect(driveOf(page, '180').getByRole('img', { name: 'No reel' })).toBeVisible();

    await driveOf(page, '182').getByRole('button', { name: 'Unload' }).click();
    await expect(driveOf(page, '182').getByRole('img', { name: 'No reel' })).toBeVisible();
    await driveOf(page, '183').getByRole('button', { name: 'Fail' }).click();
    await expect(driveOf(page, '183')).toContainText('Failed');
    await driveOf(page, '183').getByRole('button', { name: 'Repair' }).click();
    await expect(driveOf(page, '183')).toContainText('Not ready');
  });
});

test('a long import or export shows its progress, and a cancel leaves nothing', async ({
  desk,
}) => {
  // Short blocks make the work long while the file stays small.
  const long = join(desk.files, 'long.aws');
  await writeFile(long, awsImage([...Array<Buffer>(200_000).fill(HELLO), null]));
  const page = await desk.open('tapes');
  async function importIt(): Promise<void> {
    await dropFiles(page, [long]);
    await page.getByRole('button', { name: 'Import', exact: true }).click();
  }
  const cancel = page.locator('.work-note').getByRole('button', { name: 'Cancel' });

  await importIt();
  await expect(page.getByRole('progressbar', { name: 'Importing long.aws' })).toBeVisible();
  await cancel.click();
  await expect(outcome(page)).toHaveText('Importing long.aws: cancelled.');
  await expect(page.getByRole('radio', { name: 'LONG' })).toHaveCount(0);

  await importIt();
  await expect(page.getByRole('region', { name: 'Reel LONG' })).toContainText('200,000 blocks', {
    timeout: 120_000,
  });
  await desk.answerSaveDialog(join(desk.files, 'again.het'));
  await page.getByRole('button', { name: 'Export…' }).click();
  await cancel.click();
  await expect(outcome(page)).toHaveText('Exporting reel LONG: cancelled.');
  expect(await readdir(desk.files)).toEqual(['long.aws']);

  await page.getByRole('button', { name: 'Browse' }).click();
  const browser = await desk.window('browser');
  await browser.getByRole('spinbutton', { name: 'Go to record' }).fill('30000');
  await browser.keyboard.press('Enter');
  await expect(browser.getByRole('status', { name: 'Records shown' })).toHaveText(
    '30,000 to 30,199',
  );
});
