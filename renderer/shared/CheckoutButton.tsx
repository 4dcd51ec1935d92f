import type { ReactNode } from 'react';
import type { Outcome } from '../../core/protocol';
import { CommandButton } from './CommandButton';
import { useQuery } from './hooks';
import { useUpstairs } from './useUpstairs';

const UNIT = '280';

interface Props {
  volser: string;
  /** What is typed upstairs to read the reel on this unit. */
  line: (unit: string) => string;
  onOutcome: (outcome: Outcome) => void;
  children: ReactNode;
}

/** Carries a checkout reel upstairs and has it read, once it has been written. */
export function CheckoutButton({ volser, line, ...rest }: Props) {
  const upstairs = useUpstairs();
  const written = useQuery('reels', {})?.some((reel) => reel.volser === volser && reel.blocks > 0);
  return (
    <CommandButton
      disabled={!written}
      hint={written ? undefined : `Reel ${volser} has not been written yet.`}
      commands={[{ type: 'mount', volser, unit: UNIT, ring: false }, upstairs(line(UNIT))]}
      {...rest}
    />
  );
}
