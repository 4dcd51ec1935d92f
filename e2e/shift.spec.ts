import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { typed } from '../core/protocol';
import { expect, test } from './support/fixture';
import { group, outcome, press, region } from './support/room';
import { confirm, openClipboard, pickShift, SLOWLY, startShift, task } from './support/shift';

const OWN_SHIFT = `title: <b>Flags</b> drill
briefing: Set the flags.
starts: 10:00
ends: 10:30
objectives:
  - title: Set the flags
    done: flags are sett
    solution: SY1> S CTCDOWN
`;

test("a shift leaves the user's installation alone, and is resumed after a kill", async ({
  desk,
}) => {
  await desk.command(typed('SY1', 'S MON4'));
  const console = await desk.open('console', 'SY1');
  await expect(console.getByRole('log')).toContainText('MON4 STARTED');
  let clipboard = await openClipboard(desk);
  await startShift(desk, clipboard, 'Your first night');
  await expect(console.getByRole('log')).not.toContainText('MON4 STARTED');

  const database = () =>
    Promise.all(
      ['', '-wal'].map((end) =>
        readFile(join(desk.dataDirectory, `nightshift.db${end}`), 'base64'),
      ),
    );
  const untouched = await database();
  let room = await desk.window('room');
  await room.getByRole('radio', { name: 'SYS2', exact: true }).check();
  await task(clipboard, 'Load the monitor downstairs');
  await expect(region(clipboard, 'Time')).toContainText('Paused');
  expect((await database()).every((bytes, index) => bytes === untouched[index])).toBe(true);

  await press(clipboard, 'Leave for now');
  await expect(console.getByRole('log')).toContainText('MON4 STARTED');
  await pickShift(clipboard, 'Left at 23:00');
  await press(clipboard, 'Resume at 23:00');
  await task(clipboard, 'Load the monitor downstairs');
  await press(clipboard, 'Go on');
  await expect(room.getByText('Your first night')).toBeAttached();
  await group(room, 'SY1').getByRole('button', { name: 'Load MON2' }).click();
  await task(clipboard, 'Start the monitor upstairs');
  const log = await desk.query('log', { afterId: 0, limit: 1000 });

  await desk.kill();
  await desk.start();
  room = await desk.window('room');
  await expect(group(room, 'SY1')).toContainText('MON4 running');
  clipboard = await openClipboard(desk);
  await pickShift(clipboard, 'Your first night');
  await press(clipboard, 'Resume at 23:00');
  await task(clipboard, 'Start the monitor upstairs');
  await expect(room.getByText('Your first night')).toBeAttached();
  expect(await desk.query('log', { afterId: 0, limit: 1000 })).toEqual(log);
});

test("a user's own shift is opened, played, saved and played back", async ({ desk }) => {
  const room = await desk.window('room');
  const clipboard = await openClipboard(desk);
  const file = join(desk.files, 'drill.yaml');
  await writeFile(file, OWN_SHIFT);
  await clipboard.getByLabel('Shift file').setInputFiles(file);
  await expect(outcome(clipboard)).toContainText(
    'drill.yaml: line 7: "flags are sett" is not a condition',
  );
  await writeFile(file, OWN_SHIFT.replace('sett', 'set'));
  await clipboard.getByLabel('Shift file').setInputFiles(file);
  await expect(clipboard.getByRole('heading', { level: 1 })).toHaveText('<b>Flags</b> drill');

  await press(clipboard, 'Start the shift');
  await confirm(clipboard, 'Go home early');
  await expect(region(clipboard, 'Result')).toContainText('Not passed0 out of 100');
  await press(clipboard, 'Play it again');
  await task(clipboard, 'Set the flags');
  await expect(room.getByText('Set the flags')).toHaveCount(2);
  await desk.wait('5s');
  await press(room, 'Set the flags');
  await expect(region(clipboard, 'Result')).toContainText('Passed100 out of 100');

  const [script, record] = [join(desk.files, 'drill.ops'), join(desk.files, 'drill.jsonl')];
  await desk.answerSaveDialog(script);
  await press(clipboard, 'Save script…');
  await expect(outcome(clipboard)).toContainText('Saved drill.ops');
  expect(await readFile(script, 'utf8')).toMatch(/^wait 10h.*\nSY1> S CTCDOWN$/m);
  await desk.answerSaveDialog(record);
  await press(clipboard, 'Save record…');
  await expect(outcome(clipboard)).toContainText('Saved drill.jsonl');
  const timeline = await region(clipboard, 'Timeline').textContent();

  await press(clipboard, 'Play it again');
  await press(clipboard, 'Leave for now');
  await expect(clipboard.getByRole('button', { name: 'drill' })).toContainText('Best 100, passed');
  await pickShift(clipboard, 'drill');
  await press(clipboard.getByRole('listitem', { name: 'Run 2' }), 'Debrief');
  await expect(region(clipboard, 'Result')).toContainText('Passed100 out of 100');
  await press(clipboard, 'Hand over');
  await clipboard.getByLabel('Shift file').setInputFiles(record);
  await expect(region(clipboard, 'Time')).toContainText('Paused');
  await desk.wait('1m');
  await expect(region(clipboard, 'Result')).toContainText('watched', SLOWLY);
  await expect(region(clipboard, 'Timeline')).toHaveText(timeline!);
});

test('a shift does not offer what it refuses, and free play offers it again', async ({ desk }) => {
  const room = await desk.window('room');
  const offers = [
    room.getByRole('button', { name: /^Fail / }).first(),
    room.getByRole('switch', { name: 'Relief operator', disabled: false }),
    (await desk.open('drums')).getByRole('button', { name: 'Fail drum 1' }),
    (await desk.open('kcrt')).getByRole('button', { name: 'Run the demonstration' }),
    (await desk.open('terminal', 'TTY1')).getByText('Your own terminal'),
    region(await desk.open('nord'), 'Recipes'),
  ];
  const clipboard = await openClipboard(desk);
  await startShift(desk, clipboard, 'Your first night');
  for (const offer of offers) {
    await expect(offer.page().getByRole('heading', { level: 1 })).toBeVisible();
    await expect(offer).toBeHidden();
  }
  await press(clipboard, 'Leave for now');
  for (const offer of offers) await expect(offer).toBeVisible();
});

test('whoever only watches is told so beside the control, and the knob turns back', async ({
  desk,
}) => {
  const room = await desk.window('room');
  const clipboard = await openClipboard(desk);
  await pickShift(clipboard, 'Your first night');
  await press(clipboard, 'Watch the solution');
  await expect(room.getByText('Your first night')).toBeAttached();

  const refusal = room.getByRole('alert', { name: 'Refused' });
  await press(room, 'Set the flags');
  await expect(refusal).toContainText('You are only watching');
  await expect(refusal).toBeInViewport({ ratio: 1 });
  await room.keyboard.press('Escape');
  await expect(refusal).toBeHidden();

  const position = room.getByRole('radio', { name: 'SYS4', exact: true });
  await position.click();
  await expect(refusal).toContainText('You are only watching');
  await expect(position).not.toBeChecked();
});

test("the room's speed keys and the clipboard agree on who sets the pace", async ({ desk }) => {
  const room = await desk.window('room');
  const clipboard = await openClipboard(desk);
  await startShift(desk, clipboard, 'Your first night');
  const lit = room
    .getByRole('group', { name: 'Clock speed' })
    .getByRole('button', { pressed: true });
  for (const [page, key, lights, says] of [
    [clipboard, 'Go on', 'Auto', 'Real time'],
    [clipboard, 'Pause', 'Paused', 'Paused'],
    [room, '1×', '1×', 'At the speed that you set'],
  ] as const) {
    await press(page, key);
    await expect(lit).toHaveText(lights);
    await expect(region(clipboard, 'Time')).toContainText(says);
  }

  // Neither one click on Flat out nor a double click on a hint throws anything away.
  await press(room, 'Flat out');
  await expect(clipboard.getByRole('timer')).toContainText('23:02');
  await expect(lit).toHaveText('Auto');
  const turn = await task(clipboard, 'Turn the switch box to SYS2');
  await turn.getByRole('button', { name: 'A hint' }).dblclick({ delay: 60 });
  await expect(turn.locator('.hint')).toHaveCount(1);
  await expect(turn.getByRole('button', { name: 'Another hint' })).toBeVisible();
});

test('long work shows its progress, and can be cancelled', async ({ desk }) => {
  const clipboard = await openClipboard(desk);
  await pickShift(clipboard, 'The whole night');
  await clipboard.getByLabel('Seed').fill('42');
  await press(clipboard, 'Start the shift');
  await expect.poll(() => desk.shift(), SLOWLY).toMatchObject({ seed: 42 });
  await confirm(clipboard, 'Go home early');
  await expect(clipboard.getByRole('progressbar', { name: 'Letting the rest' })).toBeVisible();
  await press(clipboard, 'Cancel');
  await expect(outcome(clipboard)).toContainText('cancelled');
  await expect(region(clipboard, 'Time')).toContainText('Paused');
});
