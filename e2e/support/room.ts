/** Finding the parts of the machine room, and of the other windows, by their exact names. */

import type { Locator, Page } from '@playwright/test';

export const press = (page: Page | Locator, name: string | RegExp): Promise<void> =>
  page.getByRole('button', { name, exact: true }).click();

export const region = (page: Page, name: string): Locator =>
  page.getByRole('region', { name, exact: true });

/** A machine, a tray or a board. */
export const group = (page: Page, name: string): Locator =>
  page.getByRole('group', { name, exact: true });

/** Where a window says how its last action ended. */
export const outcome = (page: Page): Locator => page.getByRole('status', { name: 'Outcome' });

/** Picks from the card under a device's spanner. */
export async function service(room: Page, spanner: string, choice: string): Promise<void> {
  await press(room, spanner);
  await room.getByRole('dialog').getByRole('button', { name: choice }).click();
}
