import { useRef, useState } from 'react';
import type { OpenedDeck, Outcome } from '../../core/protocol';
import { choose } from '../shared/ask';
import { bridge } from '../shared/bridge';
import { deckDraft, keepDeckDraft } from './draft';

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
  const { file, text, edited } = deckDraft() ?? { ...fallback, edited: false };
  return { file, text, savedText: edited ? null : text, serial: 0 };
}

const isEdited = (deck: Deck): boolean => deck.text !== deck.savedText;

/** The deck in the editor, and the ways in which it is saved or gives way to another. */
export function useDeck(fallback: DeckFile, onOutcome: (outcome: Outcome | null) => void) {
  const [deck, setDeck] = useState(() => firstDeck(fallback));
  // Typing can go on while a file dialog is open, so what follows one must see the newest deck.
  const newest = useRef(deck);

  function change(changes: Partial<Deck>): void {
    const next = { ...newest.current, ...changes };
    newest.current = next;
    setDeck(next);
    keepDeckDraft({ file: next.file, text: next.text, edited: isEdited(next) });
  }

  function replace(incoming: DeckFile): void {
    const text = withNewlines(incoming.text);
    onOutcome(null);
    change({ file: incoming.file, text, savedText: text, serial: newest.current.serial + 1 });
  }

  async function mayGiveWayTo(incoming: DeckFile): Promise<boolean> {
    const answer = await choose({
      title: 'Your changes are not saved',
      detail: `You have edited ${newest.current.file}, and ${incoming.file} would take its place.`,
      answers: ['Discard changes', 'Save first…'],
      cancel: 'Keep editing',
    });
    if (answer !== 'Save first…') return answer !== null;
    // Cards typed while the file dialog was open are not in the file.
    return (await save()) && (!isEdited(newest.current) || mayGiveWayTo(incoming));
  }

  function offer(incoming: DeckFile): void {
    if (!isEdited(newest.current) || newest.current.text.trim() === '') return replace(incoming);
    void mayGiveWayTo(incoming).then((may) => may && replace(incoming));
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
    edit: (text: string) => change({ text }),
    offer,
    receive,
    save,
  };
}
