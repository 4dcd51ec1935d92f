import type { Page } from '@playwright/test';
import { encodeText } from '../core/media/ebcdic';
import { awsImage, cardBlock, HELLO } from './support/aws';
import { expect, test, type Desk } from './support/fixture';

const rowsOf = (page: Page) => page.locator('tbody tr');

async function run(desk: Desk, steps: string): Promise<void> {
  const { jobs } = await desk.command({ type: 'submit', file: 'a.jcl', deck: `//A JOB\n${steps}` });
  await desk.wait('idle');
  const [job] = await desk.query('jobs', { limit: 1 });
  expect(job).toMatchObject({ number: jobs?.[0], state: 'ended', conditionCode: 0 });
}

const copyStep = (disposition: string, cards: string[]): string => `//COPY EXEC PGM=IEBGENER
//SYSPRINT DD SYSOUT=A
//SYSIN DD DUMMY
//SYSUT2 DD DSN=NIGHT.CARDS,UNIT=3330,VOL=SER=NWS207,DISP=${disposition},
//  SPACE=(TRK,(9,1)),DCB=(RECFM=FB,LRECL=80,BLKSIZE=800)
//SYSUT1 DD *
${cards.join('\n')}
/*
`;

test('data sets are found and read', async ({ desk }) => {
  await test.step('data sets and members are found by filter and keyboard', async () => {
    const many = Array.from(
      { length: 200 },
      (_, index) =>
        `//D${index} DD DSN=MANY.N${1000 + index},DISP=(NEW,KEEP),\n` +
        '//  UNIT=3330,VOL=SER=NWS208,SPACE=(TRK,1)\n',
    );
    await run(
      desk,
      `//MAKE EXEC PGM=IEFBR14
${many.join('')}//ADD EXEC PGM=IEBUPDTE,PARM=NEW
//SYSPRINT DD SYSOUT=A
//SYSUT2 DD DSN=NIGHT.LIB,UNIT=3330,VOL=SER=NWS208,DISP=(NEW,KEEP),
//  SPACE=(TRK,(5,1,2)),DCB=(RECFM=FB,LRECL=80,BLKSIZE=800)
//SYSIN DD *
./ ADD NAME=ALPHA
THE FIRST MEMBER
./ ADD NAME=BETA
THE SECOND MEMBER
./ ENDUP
/*
`,
    );
    const page = await desk.open('browser', 'NWS208');
    const dataSets = page.getByRole('listbox', { name: 'Data sets' });
    await expect(dataSets.getByRole('option').first()).toHaveAttribute('aria-setsize', '201');
    expect(await dataSets.getByRole('option').count()).toBeLessThan(60);

    await dataSets.press('End');
    await expect(dataSets.getByRole('option', { name: 'NIGHT.LIB' })).toBeInViewport();
    await expect(rowsOf(page)).toContainText(['THE FIRST MEMBER']);
    await page.getByRole('listbox', { name: 'Members' }).press('ArrowDown');
    await expect(page.getByRole('heading', { name: 'NIGHT.LIB(BETA)' })).toBeVisible();
    await expect(rowsOf(page)).toContainText(['THE SECOND MEMBER']);

    await page.getByRole('searchbox').fill('n117');
    await expect(dataSets.getByRole('option')).toHaveCount(10);
    await expect(page.getByRole('heading', { name: 'MANY.N1170' })).toBeVisible();
  });

  await test.step('a data set is shown with its facts, page by page, in text and hex', async () => {
    const page = await desk.open('browser', 'NWS207');
    await expect(page.getByRole('heading', { name: 'Nothing is on NWS207 yet' })).toBeVisible();
    const cards = Array.from({ length: 450 }, (_, index) => `CARD ${index + 1}`);
    await run(desk, copyStep('(NEW,CATLG)', cards));

    await expect(page.getByRole('heading', { name: 'NIGHT.CARDS' })).toBeVisible();
    await expect(page.getByRole('group', { name: 'Facts' })).toContainText(
      /RECFM\s*FB.*LRECL\s*80.*BLKSIZE\s*800.*45 blocks.*Catalogued/,
    );
    const shown = page.getByRole('status', { name: 'Records shown' });
    await expect(shown).toHaveText('1 to 200');
    await page.getByRole('button', { name: 'Next' }).click();
    await expect(rowsOf(page).first()).toContainText('CARD 201');

    await page.getByRole('spinbutton', { name: 'Go to record' }).fill('449');
    await page.keyboard.press('Enter');
    await expect(shown).toHaveText('449 to 450 of 450');
    await expect(page.getByRole('button', { name: 'Next' })).toBeDisabled();
    await page.getByRole('button', { name: 'Hex' }).click();
    await expect(rowsOf(page).last()).toContainText('C3 C1 D9 C4 40 F4 F5 F0');
  });
});

test('a pack and a reel are browsed', async ({ desk }) => {
  await test.step('a data set that a job rewrites in place is read again', async () => {
    await run(desk, copyStep('(NEW,KEEP)', ['BEFORE']));
    const page = await desk.open('browser', 'NWS207');
    await expect(rowsOf(page)).toContainText(['BEFORE']);
    await run(desk, copyStep('OLD', ['AFTER']));
    await expect(rowsOf(page)).toContainText(['AFTER']);
  });

  await test.step('a reel whose blocks belie its label says so', async () => {
    const label = (text: string) => Buffer.from(encodeText(text.padEnd(80)));
    const image = awsImage([
      label('VOL1ODD001'),
      label(`HDR1${'ODD.DATA'.padEnd(17)}ODD00100010001       76257 000000000000`),
      label('HDR2F008000008030'),
      null,
      cardBlock(HELLO),
      Buffer.alloc(50, 0xc1),
      null,
      Buffer.from('BEYOND THE LABELS'),
    ]);
    await desk.command({ type: 'import', file: 'odd.aws', volser: 'ODD001', image });
    const page = await desk.open('browser');
    await desk.open('browser', 'ODD001');
    await expect(page.getByRole('heading', { name: 'ODD.DATA' })).toBeVisible();
    await expect(rowsOf(page).first()).toContainText('HELLO 360');
    await expect(page.getByRole('alert')).toContainText('50');
    await expect(page.getByText('Code page 037')).toBeVisible();

    await page.getByRole('option', { name: 'Tape file 3' }).click();
    await expect(rowsOf(page)).toContainText(['BEYOND THE LABELS']);
    await expect(page.getByText('ASCII', { exact: true })).toBeVisible();
  });
});
