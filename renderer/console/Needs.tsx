import type { Need, Outcome } from '../../core/protocol';
import { Remedies } from '../shared/Remedies';
import { Terms } from '../shared/Terms';

interface Props {
  needs: readonly Need[];
  onOutcome: (outcome: Outcome) => void;
}

/** What waits for a person at this console, with the ways to meet it. */
export function Needs({ needs, onOutcome }: Props) {
  if (needs.length === 0) return null;
  return (
    <ul className="console-needs" aria-label="Needs you">
      {needs.map(({ id, level, title, detail, remedies }) => (
        <li key={id} className={level}>
          <p>
            <strong>{title}</strong> <Terms text={detail} />
          </p>
          <div>
            <Remedies remedies={remedies} urgent={level === 'urgent'} onOutcome={onOutcome} />
          </div>
        </li>
      ))}
    </ul>
  );
}
