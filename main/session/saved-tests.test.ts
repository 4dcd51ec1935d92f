/** A saved test is run here as it stands, with a session in the place of the app. */

import {
  appendFileSync,
  copyFileSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hex } from '../../core/media/testing/tapes';
import { typed } from '../../core/protocol';
import { shippedShifts } from '../../core/shifts';
import { shiftText } from '../../core/shifts/testing/play';
import { LINK_UP, sampleDeck } from '../../core/testing/centre';
import { scratchFolder } from '../cli/testing/nightshift';
import { Operator } from '../library/operator';
import type { Connection } from '.';
import { openSession } from './testing/open';

const EVERY_LINE = { afterId: 0, limit: 10_000 };
const HOSTILE = "'); throw 1; //`${1}` \\ */ \u2028 \n “so” ";

/** Returns the connection on which the test was played. */
async function runSaved(file: string): Promise<Connection> {
  let startFrom: string | undefined;
  let body!: (fixtures: object) => Promise<void>;
  const playwright = Object.assign((_title: string, given: typeof body) => (body = given), {
    info: () => ({ file }),
    setTimeout: () => undefined,
    use: (options: { startFrom(fixtures: object, use: (path: string) => void): void }) =>
      options.startFrom({}, (path) => (startFrom = path)),
  });
  const names = { test: playwright, expect, dirname, join, readFileSync };
  const source = readFileSync(file, 'utf8').replace(/^import .*/gm, '');
  new Function(...Object.keys(names), source)(...Object.values(names));

  const directory = scratchFolder();
  if (startFrom) copyFileSync(startFrom, join(directory, 'nightshift.db'));
  const { operator } = openSession({ directory: startFrom ? directory : null });
  const desk = Object.assign(new Operator(operator.send), {
    async startShift(shift: string, { seed }: { seed: number }) {
      const own = shift.endsWith('.yaml') && { file: basename(shift), bytes: readFileSync(shift) };
      const name = own ? (await operator.request('openShiftFile', own)).name! : shift;
      await operator.request('startShift', { name, seed });
    },
    hint: (objective: number) => operator.request('shiftHint', { objective }),
    shift: async () => (await operator.request('shift', {})).play,
    finishShift: () =>
      operator.request('finishShift', {}).then(() => operator.request('shiftReport', {})),
  });
  await body({ desk });
  return operator;
}

async function saved(operator: Connection, what: 'shift' | 'stretch'): Promise<string> {
  const path = join(scratchFolder(), "it's mine.spec.ts");
  const outcome = await (what === 'shift'
    ? operator.request('writeShift', { as: 'test', path })
    : operator.request('writeStretch', { path }));
  expect(outcome).toMatchObject({ ok: true });
  return path;
}

/** The journal is left out, since it names the files, and a test has them under other names. */
async function consoles(operator: Connection): Promise<string[]> {
  return (await operator.query('log', EVERY_LINE))
    .filter(({ console }) => console !== 'ROOM')
    .map(({ atUs, console, text }) => `${atUs} ${console} ${text}`);
}

async function expectToFailWithout(file: string, line: RegExp): Promise<void> {
  writeFileSync(file, readFileSync(file, 'utf8').replace(line, ''));
  await expect(runSaved(file)).rejects.toMatchObject({ name: 'AssertionError' });
}

describe('a shift', () => {
  const quick = shippedShifts().filter(({ name }) => /first-night|nord|stuck-user/.test(name));
  test.for(quick)('$name, as its solution plays it, gives the same night', async (shift) => {
    const { operator } = openSession();
    await operator.request('watchSolution', { name: shift.name, seed: 5 });
    await operator.request('finishShift', {});
    const again = await runSaved(await saved(operator, 'shift'));
    expect(await consoles(again)).toEqual(await consoles(operator));
    expect(await again.request('shiftReport', {})).toMatchObject({ passed: true, seed: 5 });
  });

  test.for(['over', 'half done'])("of the user's own, %s, keeps its text as text", async (how) => {
    const { operator, play } = openSession();
    const objective = { title: HOSTILE, done: 'link is up', hints: ['Turn it.'] };
    const later = { at: '10:30', call: { from: 'A user', says: HOSTILE } };
    const source = shiftText(
      `objectives: ${JSON.stringify([objective])}\nevents: ${JSON.stringify([later])}`,
    ).replaceAll('\u2028', '\\u2028');
    const started = await operator.request('playShift', {
      file: 'a.yaml',
      source,
      mode: 'play',
      seed: 1,
    });
    expect(started).toEqual({ ok: true, message: '' });
    await operator.request('shiftHint', { objective: 0 });
    await operator.command({ type: 'repair', device: 'toaster' });
    await operator.command(typed('SY1', HOSTILE));
    await play(`wait 1.234567s\nfail ctc\n${LINK_UP}\nwait 1m`);
    if (how === 'over') await operator.request('finishShift', {});
    const file = await saved(operator, 'shift');
    expect(await consoles(await runSaved(file))).toEqual(await consoles(operator));
    await expectToFailWithout(file, /'SYS2> START CTC',/);
  });
});

describe('a stretch of free play', () => {
  async function recording(before = '') {
    const directory = scratchFolder();
    const opened = openSession({ directory });
    await opened.play(before);
    expect(await opened.operator.request('startStretch', {})).toMatchObject({ ok: true });
    return { ...opened, directory };
  }

  test('that begins in the middle of work plays as it was seen', async () => {
    const product = 'submit kcrt-first-product.jcl';
    const { operator, play } = await recording(
      `${LINK_UP}\n${product}\nwait idle\nsubmit drums-small.jcl\nwait 20s`,
    );
    const deck = sampleDeck('kcrt-city-forecasts.jcl');
    await operator.command({ type: 'submit', file: '../../x.spec.ts', deck });
    await operator.command({ type: 'submit', file: HOSTILE, deck: 'no deck at all' });
    await operator.command({
      type: 'import',
      file: 't',
      volser: 'T1',
      image: hex('02000000 c1c2 02000000'),
    });
    await operator.command({ type: 'mount', volser: 'NO SUCH', unit: '180', ring: false });
    await operator.command(typed('SY1', HOSTILE));
    // The second and third are typed ahead, which a script line would not do.
    for (const text of ['$#CONSOLE', 'ABC', '?']) await operator.command(typed('TTY1', text));
    await play(
      `wait 0.000001s\nkeys TTY2 "$"\nwait 3s\npowercut\n${LINK_UP}\n${product}\nwait 10m`,
    );
    await operator.request('stopStretch', {});
    const file = await saved(operator, 'stretch');

    const again = await runSaved(file);
    expect(await consoles(again)).toEqual(await consoles(operator));
    const paper = (one: Connection) => one.request('play', { text: 'show terminal TTY1' });
    expect(await paper(again)).toEqual(await paper(operator));
    expect(readFileSync(file, 'utf8')).toMatch(/transmissions\.slice\(1\)[^;]*'delivered'/);
    expect(readdirSync(file.replace(/\.ts$/, '-files'))).toContain('1-x.spec.ts.txt');
    await expectToFailWithout(file, /'submit \d-kcrt-first.*/);
  });

  test('goes on after a shift, and is kept through a restore and a new session', async () => {
    const { session, operator, play, directory } = await recording();
    await play(LINK_UP);
    await operator.request('startShift', { name: 'first-night' });
    await play('SY1> D A');
    await operator.request('leaveShift', {});
    await operator.request('restoreSnapshot', { name: 'No such' });
    await play('submit kcrt-first-product.jcl\nwait 5m');
    expect(await operator.request('stretch', {})).toMatchObject({ toUs: null, commands: 4 });
    await operator.request('resetInstallation', {});
    await play('SY1> D A');
    expect(await operator.request('startStretch', {})).toMatchObject({ ok: false });
    session.close();

    const later = openSession({ directory }).operator;
    expect(await later.request('stretch', {})).toMatchObject({
      commands: 4,
      remark: expect.stringContaining('reset'),
    });
    const again = await runSaved(await saved(later, 'stretch'));
    expect((await again.query('status', {})).transmissions).toMatchObject([{ state: 'delivered' }]);
    await later.request('discardStretch', {});
    expect(await later.request('stretch', {})).toBeNull();
  });

  test('that a kill cuts short ends with that power cut', async () => {
    const { play, directory } = await recording();
    await play('submit drums-small.jcl\nwait 20s');
    const left = scratchFolder();
    cpSync(directory, left, { recursive: true, filter: (path) => !/lock$|-shm$/.test(path) });
    const { operator } = openSession({ directory: left });
    const again = await runSaved(await saved(operator, 'stretch'));
    expect((await again.query('status', {})).jobs).toMatchObject([{ state: 'held' }]);
  });

  test('stops where it can be written no further, and the play goes on', async () => {
    const { operator, play, directory } = await recording();
    mkdirSync(join(directory, 'stretch', '1.bin'));
    expect(await play('SY1> D A\nwait 1m\nsubmit drums-small.jcl')).toMatchObject({ ok: true });
    const { commands, remark } = (await operator.request('stretch', {}))!;
    expect([commands, remark]).toEqual([1, expect.stringContaining('no more could be written')]);
    await runSaved(await saved(operator, 'stretch'));

    appendFileSync(join(directory, 'stretch', 'moves.jsonl'), '{}\n');
    await expect(saved(operator, 'stretch')).rejects.toThrow(/line 2 of .* is damaged/);
  });
});
