/** The deck in the editor, kept in the window's own storage so that closing it loses nothing. */

const KEY = 'reader.draft';

export interface Draft {
  file: string;
  text: string;
  /** Whether it differs from the file or ready deck that it came from. */
  edited: boolean;
}

export function loadDraft(): Draft | null {
  try {
    const { file, text, edited } = JSON.parse(localStorage.getItem(KEY) ?? '{}') as Partial<Draft>;
    if (typeof file !== 'string' || typeof text !== 'string') return null;
    return { file, text, edited: edited !== false };
  } catch {
    return null;
  }
}

/** False if the storage has no room for it. */
export function keepDraft(draft: Draft): boolean {
  try {
    localStorage.setItem(KEY, JSON.stringify(draft));
    return true;
  } catch {
    return false;
  }
}
