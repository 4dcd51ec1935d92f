/** What a shift can ask about the terminals. */

import type { Phrase } from '../../subsystem/conditions';
import { TERMINALS } from '../contract';

export const DATAWAY_CONDITIONS: Phrase[] = [
  [
    'terminal NAME is free',
    new RegExp(`^TERMINAL (${TERMINALS.join('|')}) IS FREE$`),
    (wanted) => ({
      holds: (facts) =>
        facts
          .ask('dataway', {})
          .terminals.some(({ name, phase }) => name === wanted && phase === 'free'),
    }),
  ],
];
