import { useRef, useState } from 'react';
import type { OpenedDeck, Outcome } from '../../core/protocol';
import { bridge } from '../shared/bridge';
import { keepDraft, loadDraft } from './draft';

export interface DeckFile {
  file: string;
  text: string;
}

interface Deck extends DeckFile {
  /** The text as it was opened or last saved; null if that was before this window opened. */
  savedText: string | null;
  /** Counts the decks that have been put in the editor. */
  serial: number;
}

/** The editor's own line ends, so that an untouched deck compares equal. */
const withNewlines = (text: string): string => text.replace(/\r\n?/g, '\n');

function firstDeck(fallback: DeckFile): Deck {
  const { file, text, edited } = loadDraft() ?? { ...fallback, edited: false };
  return { file, text, savedText: edited ? null : text, serial: 0 };
}

const isEdited = (deck: Deck): boolean => deck.text !== deck.savedText;

/** The deck in the editor, and the ways in which it is saved or gives way to another. */
export function useDeck(fallback: DeckFile, onOutcome: (outcome: Outcome | null) => void) {
  const [deck, setDeck] = useState(() => firstDeck(fallback));
  // Typing can go on while a file dialog is open, so what follows one must see the newest deck.
  const newest = useRef(deck);
  /** A deck that waits for leave to replace unsaved work. */
  const [waiting, setWaiting] = useState<DeckFile | null>(null);

  function change(changes: Partial<Deck>): void {
    const next = { ...newest.current, ...changes };
    newest.current = next;
    setDeck(next);
    const edited = isEdited(next);
    if (!keepDraft({ file: next.file, text: next.text, edited }) && edited) {
      const message = `${next.file} is too large to keep as a draft. Save it before you close this window.`;
      onOutcome({ ok: false, message });
    }
  }

  function replace(incoming: DeckFile): void {
    const text = withNewlines(incoming.text);
    setWaiting(null);
    onOutcome(null);
    change({ file: incoming.file, text, savedText: text, serial: newest.current.serial + 1 });
  }

  function offer(incoming: DeckFile): void {
    if (isEdited(newest.current) && newest.current.text.trim() !== '') setWaiting(incoming);
    else replace(incoming);
  }

  function receive(opened: OpenedDeck | null): void {
    if (opened?.ok) offer(opened);
    else if (opened) onOutcome(opened);
  }

  async function save(): Promise<boolean> {
    const { file, text, serial } = newest.current;
    const saved = await bridge.request('saveDeck', { file, text });
    if (!saved) return false;
    onOutcome(saved);
    if (saved.ok && newest.current.serial === serial) change({ file: saved.file, savedText: text });
    return saved.ok;
  }

  return {
    ...deck,
    edited: isEdited(deck),
    waiting,
    edit: (text: string) => change({ text }),
    offer,
    receive,
    replace,
    keep: () => setWaiting(null),
    save,
  };
}
