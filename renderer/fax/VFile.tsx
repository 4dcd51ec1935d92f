import type { Outcome } from '../../core/protocol';
import { CheckoutButton } from '../shared/CheckoutButton';
import { DeckButton } from '../shared/DeckButton';
import { useDraft } from '../shared/drafts';

/** The checkout route: subset 80, on a tape, to the Varian. */
export function VFile({ onOutcome }: { onOutcome: (outcome: Outcome) => void }) {
  const [indent, setIndent] = useDraft('indent', '0');
  return (
    <section aria-label="Checkout">
      <h2 className="plate">Check out a new chart</h2>
      <ol className="station-steps">
        <li>
          Draw it as subset 80, on reel E00080. The job copies that to U00080, so it asks for both.
          <div className="row">
            <DeckButton file="fax-vfile-checkout.jcl" onOutcome={onOutcome}>
              Write the tape
            </DeckButton>
          </div>
        </li>
        <li>
          Plot U00080 on the Varian, upstairs.
          <div className="station-form">
            <label>
              Indent, in dots
              <input
                className="field"
                inputMode="numeric"
                maxLength={4}
                value={indent}
                onChange={(event) => setIndent(event.target.value.replace(/\D/g, ''))}
              />
            </label>
            <CheckoutButton
              volser="U00080"
              line={(unit) => `VFILE ${unit},${Number(indent)}`}
              onOutcome={onOutcome}
            >
              V-file it
            </CheckoutButton>
          </div>
        </li>
      </ol>
    </section>
  );
}
