import type { Seat } from '../../core/protocol';
import type { DeckChecks } from './deck-checks';
import type { Session } from './session';

/** Who sent a message, and what the session keeps for that client between its messages. */
export interface Sender {
  readonly session: Session;
  readonly seat: Seat;
  readonly hostFiles: boolean;
  readonly deckChecks: DeckChecks;
  /** The tape image that it has sent, and not yet imported. */
  image: Uint8Array | null;
}
