import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { printJob } from './support/decks';
import { expect, type PageGlobals, test } from './support/fixture';

test('each Save dialog suggests a name with filters to fit, and a bare name gets the extension', async ({
  desk,
}) => {
  const request = async (name: string, args: object) =>
    (await desk.window('room')).evaluate(
      (message) => Reflect.apply((globalThis as PageGlobals).nightshift.request, null, message),
      [name, args],
    );
  /** Types a name with no extension. Returns the suggested name, and then each filter's extensions. */
  async function save(name: string, args: object): Promise<string[]> {
    expect(await request(name, args)).toMatchObject({ ok: true });
    const { suggested, filters } = desk.dialogs.at(-1)!;
    return [suggested, ...filters.map((extensions) => extensions.join(' '))];
  }

  await desk.answerSaveDialog(join(desk.files, 'mine'));
  const jobNumber = (await desk.command(printJob('HELLO', [' HELLO']))).jobs![0]!;
  await desk.wait('idle');
  const { volser } = (await desk.query('reels', {}))[0]!;
  const deck = { file: 'pay.jcl', text: '//PAY JOB\n' };
  expect(await save('saveDeck', deck)).toEqual(['pay.jcl', 'jcl txt job deck f for', '*']);
  expect(await save('exportTape', { volser })).toEqual([`${volser}.aws`, 'aws', 'het', 'tap']);
  expect(await save('saveBytes', { file: 'plot.svg', bytes: Uint8Array.of(60) })).toEqual([
    'plot.svg',
    'svg',
  ]);
  const listing = `HELLO-J${jobNumber}`;
  expect(await save('exportListing', { jobNumber, format: 'text' })).toEqual([
    `${listing}.txt`,
    'txt',
    '*',
  ]);
  expect(await save('exportListing', { jobNumber, format: 'pdf' })).toEqual([
    `${listing}.pdf`,
    'pdf',
  ]);

  const name = 'first-night';
  const named = (type: string) => [expect.stringMatching(`first-night\\.${type}$`), type];
  expect(await save('saveShiftFile', { name })).toEqual(named('yaml'));
  const redrawn = (await desk.window('room')).waitForEvent('load');
  await desk.startShift(name);
  await redrawn;
  expect(await save('exportShift', { as: 'script' })).toEqual(named('ops'));
  expect(await save('exportShift', { as: 'record' })).toEqual(named('jsonl'));

  expect(
    readdirSync(desk.files)
      .filter((file) => file !== 'mine-files')
      .sort(),
  ).toEqual(
    ['aws', 'jcl', 'jsonl', 'ops', 'pdf', 'svg', 'txt', 'yaml'].map((type) => `mine.${type}`),
  );
});
