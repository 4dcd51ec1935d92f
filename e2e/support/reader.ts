/** Working the card reader's editor. */

import { expect, type Locator, type Page } from '@playwright/test';

export const editorOf = (page: Page): Locator => page.getByRole('textbox', { name: 'Deck' });

export const cardsOf = (page: Page): Locator => page.locator('.cm-line');

/** Replaces whatever deck is there. */
export async function typeDeck(page: Page, cards: string[]): Promise<void> {
  await editorOf(page).press('ControlOrMeta+a');
  await page.keyboard.insertText(cards.join('\n'));
  await expect(cardsOf(page)).toHaveText(cards);
}
