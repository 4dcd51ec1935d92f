import { useState } from 'react';
import type { Outcome } from '../../core/protocol';
import { CommandButton } from '../shared/CommandButton';
import { DeckButton } from '../shared/DeckButton';
import { useUpstairs } from '../shared/useUpstairs';

/** The checkout route: subset 80, on a tape, to the Varian. */
export function VFile({ onOutcome }: { onOutcome: (outcome: Outcome) => void }) {
  const upstairs = useUpstairs();
  const [indent, setIndent] = useState('0');
  return (
    <section aria-label="Checkout">
      <h2 className="plate">Check out a new chart</h2>
      <ol className="station-steps">
        <li>
          Draw it as subset 80, on reel U00080.
          <div className="row">
            <DeckButton file="fax-vfile-checkout.jcl" onOutcome={onOutcome}>
              Write the tape
            </DeckButton>
          </div>
        </li>
        <li>
          Plot the reel on the Varian, upstairs.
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
            <CommandButton
              commands={[
                { type: 'mount', volser: 'U00080', unit: '280', ring: false },
                upstairs(`VFILE 280,${Number(indent)}`),
              ]}
              onOutcome={onOutcome}
            >
              V-file it
            </CommandButton>
          </div>
        </li>
      </ol>
    </section>
  );
}
