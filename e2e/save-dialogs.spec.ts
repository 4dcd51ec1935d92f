import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { printJob } from './support/decks';
import type { PageGlobals } from './support/desk';
import { expect, test } from './support/fixture';

type Recording = typeof globalThis & { shown: Electron.SaveDialogOptions };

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
    await desk.app.evaluate(
      async ({ dialog }, filePath) => {
        dialog.showSaveDialog = async (...given: unknown[]) => {
          (globalThis as Recording).shown = given.at(-1) as Electron.SaveDialogOptions;
          return { canceled: false, filePath };
        };
      },
      join(desk.files, 'mine'),
    );
    expect(await request(name, args)).toMatchObject({ ok: true });
    const { defaultPath, filters } = await desk.app.evaluate(
      async () => (globalThis as Recording).shown,
    );
    return [basename(defaultPath!), ...filters!.map(({ extensions }) => extensions.join(' '))];
  }

  await desk.menu('flat-out');
  const jobNumber = (await desk.command(printJob('HELLO', [' HELLO']))).jobs![0]!;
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
  await (
    await desk.open('shift')
  ).evaluate((args) => (globalThis as PageGlobals).nightshift.request('startShift', args), {
    name,
  });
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
