/** Working a shift from its clipboard. */

import { expect, type Locator, type Page } from '@playwright/test';
import type { Desk } from './fixture';
import { press, region } from './room';

/** For what the installation has to work through, which takes long on a busy machine. */
export const SLOWLY = { timeout: 120_000 };

export async function openClipboard(desk: Desk): Promise<Page> {
  await press(await desk.window('room'), 'Work a shift');
  return desk.window('shift');
}

export async function pickShift(clipboard: Page, title: string): Promise<void> {
  await clipboard
    .getByRole('list', { name: 'Shifts' })
    .getByRole('button', { name: title })
    .click();
}

/** Presses a button that asks first, and says yes. */
export async function confirm(clipboard: Page, name: string, answer = name): Promise<void> {
  await press(clipboard, name);
  await clipboard.getByRole('dialog').getByRole('button', { name: answer, exact: true }).click();
}

/** Returns once the machine room has turned to the shift. */
export async function startShift(desk: Desk, clipboard: Page, title: string): Promise<void> {
  await pickShift(clipboard, title);
  await press(clipboard, 'Start the shift');
  await expect((await desk.window('room')).getByText(title)).toBeAttached(SLOWLY);
}

/** Waits for an objective to come on to the list. */
export async function task(clipboard: Page, title: string): Promise<Locator> {
  const item = region(clipboard, 'To do').getByRole('listitem', { name: title });
  await expect(item).toBeVisible(SLOWLY);
  return item;
}
