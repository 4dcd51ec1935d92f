import { useEffect, useState } from 'react';
import type { CodePage, DeckProblem } from '../../core/protocol';
import { bridge } from '../shared/bridge';

/** Long enough that a word is not marked while it is being typed. */
const TYPING_PAUSE_MS = 250;

export interface CheckedDeck {
  text: string;
  problems: DeckProblem[];
}

/** The last check of the deck. It lags the typing a little, so it says which text it is about. */
export function useDeckCheck(text: string, codePage: CodePage): CheckedDeck | undefined {
  const [checked, setChecked] = useState<CheckedDeck>();
  useEffect(() => {
    let live = true;
    const check = async (): Promise<void> => {
      const problems = text.trim() === '' ? [] : await bridge.query('checkDeck', { text });
      if (!live) return;
      setChecked(problems ? { text, problems } : undefined);
      // An interrupted check says nothing about the deck, so it is made again.
      if (!problems) timer = setTimeout(() => void check(), TYPING_PAUSE_MS);
    };
    let timer = setTimeout(() => void check(), TYPING_PAUSE_MS);
    return () => {
      live = false;
      clearTimeout(timer);
    };
  }, [text, codePage]);
  return checked;
}
