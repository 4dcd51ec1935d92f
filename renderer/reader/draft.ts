/** The deck in the editor, kept as it is typed. */

import { draftNamed, keepDraft } from '../shared/drafts';

const DRAFT = 'deck';
/** Where version 0.1.0 kept the deck, in the window's own storage. */
const OLD_KEY = 'reader.draft';

export interface DeckDraft {
  file: string;
  text: string;
  /** Whether it differs from the file or ready deck that it came from. */
  edited: boolean;
}

function oldDraft(): DeckDraft | null {
  try {
    const stored = JSON.parse(localStorage.getItem(OLD_KEY) ?? '{}') as Partial<DeckDraft>;
    const { file, text, edited } = stored;
    if (typeof file !== 'string' || typeof text !== 'string') return null;
    return { file, text, edited: edited !== false };
  } catch {
    return null;
  }
}

export const deckDraft = (): DeckDraft | null => draftNamed<DeckDraft>(DRAFT) ?? oldDraft();

/** The draft in localStorage is deleted only after it has been stored in the data folder. */
export function keepDeckDraft(draft: DeckDraft): void {
  void keepDraft(DRAFT, draft).then((kept) => kept && localStorage.removeItem(OLD_KEY));
}
