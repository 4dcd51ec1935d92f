import type { ReactNode } from 'react';
import type { Outcome } from '../../core/protocol';
import { CommandButton } from './CommandButton';
import { useQuery } from './hooks';

interface Props {
  file: string;
  className?: string;
  onOutcome: (outcome: Outcome) => void;
  children: ReactNode;
}

/** Puts one of the ready decks in the card reader. */
export function DeckButton({ file, className = 'button', ...rest }: Props) {
  const deck = useQuery('sampleDecks', {})?.find((one) => one.file === file);
  return (
    <CommandButton
      className={className}
      disabled={!deck}
      hint={deck?.description}
      commands={deck ? [{ type: 'submit', file, deck: deck.text }] : []}
      {...rest}
    />
  );
}
