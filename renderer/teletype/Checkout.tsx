import type { Outcome } from '../../core/protocol';
import { CheckoutButton } from '../shared/CheckoutButton';
import { DeckButton } from '../shared/DeckButton';
import { openWindow } from '../shared/desktop';

/** The three steps by which Office Note 130 has a new bulletin proved. */
export function Checkout({ onOutcome }: { onOutcome: (outcome: Outcome) => void }) {
  return (
    <section aria-label="Checkout">
      <h2 className="plate">Check out a new bulletin</h2>
      <ol className="station-steps">
        <li>
          Print it downstairs, and read the listing.
          <div className="row">
            <DeckButton file="tran-checkout-1-listing.jcl" onOutcome={onOutcome}>
              List it
            </DeckButton>
            <button className="button" onClick={() => openWindow('listings')}>
              Open the listings
            </button>
          </div>
        </li>
        <li>
          Put it on tape, and run that through TRAN. It prints on CHECK alone.
          <div className="row">
            <DeckButton file="tran-checkout-2-tape.jcl" onOutcome={onOutcome}>
              Write the tape
            </DeckButton>
            <CheckoutButton
              volser="E00421"
              line={(unit) => `SIMULATE ${unit},TRAN`}
              onOutcome={onOutcome}
            >
              Simulate it
            </CheckoutButton>
          </div>
        </li>
        <li>
          Give it a real catalog number, and go live.
          <div className="row">
            <DeckButton file="tran-checkout-3-production.jcl" onOutcome={onOutcome}>
              Send it live
            </DeckButton>
          </div>
        </li>
      </ol>
    </section>
  );
}
