import { UNDO_SNAPSHOT } from '../core/protocol';
import { expect, test } from './support/fixture';
import { group, outcome, region } from './support/room';
import { confirm } from './support/shift';

test('a snapshot is taken and restored, and a reset is undone', async ({ desk }) => {
  const room = await desk.window('room');
  const clipboard = await desk.open('shift', 'snapshots');
  const link = region(room, 'Link');
  const sy1 = group(room, 'SY1');
  await sy1.getByRole('button', { name: 'Load MON2' }).click();
  await clipboard.getByLabel('Name of the snapshot').pressSequentially('Monitor loaded\n');
  await expect(outcome(clipboard)).toContainText('Took the snapshot');

  await desk.command({ type: 'fail', device: 'ctc' });
  await expect(link).toContainText('adapter has failed');
  await room.getByLabel('Script line').fill('mount B000');
  await confirm(clipboard, 'Restore Monitor loaded', 'Restore');
  await expect(link).toContainText('The switch box is off');
  await expect(sy1).toContainText('MON2 running');

  await expect(room.getByRole('button', { name: 'Paused', pressed: true })).toBeVisible();

  await confirm(clipboard, 'Reset the installation');
  await expect(sy1).toContainText('No monitor');
  await confirm(clipboard, `Restore ${UNDO_SNAPSHOT}`, 'Restore');
  await expect(sy1).toContainText('MON2 running');

  // What was half typed has outlived two restores and a reset.
  await expect(room.getByLabel('Script line')).toHaveValue('mount B000');

  // The restored installation is live, and is the one that is kept.
  await sy1.getByRole('button', { name: 'Load MON4' }).click();
  await expect(sy1).toContainText('MON4 running');
  await confirm(clipboard, 'Delete Monitor loaded', 'Delete');
  await expect(clipboard.getByRole('listitem')).toHaveCount(3);
  await desk.restart();
  await expect(group(await desk.window('room'), 'SY1')).toContainText('MON4 running');
});
