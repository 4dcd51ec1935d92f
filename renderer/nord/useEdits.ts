import { draftNamed, keepDraft, useDraft } from '../shared/drafts';

/** A file's text as it has been edited in the window, and not yet saved. */
export interface Edit {
  text: string;
  /** What the file held when the editing began. */
  base: string;
}

type Edits = Record<string, Edit>;

const DRAFT = 'edits';
const NONE: Edits = {};

/** By the file's name. An edit stays when its file is renamed or deleted, or a shift begins. */
export const useEdits = (): Edits => useDraft(DRAFT, NONE)[0];

/** Null forgets the edit. */
export function keepEdit(name: string, edit: Edit | null): void {
  const edits = Object.entries(draftNamed<Edits>(DRAFT) ?? NONE).filter(([one]) => one !== name);
  if (edit && edit.text !== edit.base) edits.push([name, edit]);
  void keepDraft(DRAFT, edits.length > 0 ? Object.fromEntries(edits) : undefined);
}
