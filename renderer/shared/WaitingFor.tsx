import type { Outcome } from '../../core/protocol';
import { CommandButton } from './CommandButton';
import { useQuery } from './hooks';
import { Terms } from './Terms';

/** Shows the most urgent need of the whole installation, which explains why nothing is arriving here. */
export function WaitingFor({ onOutcome }: { onOutcome: (outcome: Outcome) => void }) {
  const need = useQuery('needs', {})?.find(({ level }) => level === 'urgent');
  if (!need) return null;
  const [remedy] = need.remedies;
  return (
    <section aria-label="Needs you">
      <h2 className="plate">Needs you</h2>
      <p>
        <b>{need.title}.</b> <Terms text={need.detail} />
      </p>
      {remedy && (
        <CommandButton
          className="button primary"
          commands={remedy.commands}
          question={remedy.question}
          onOutcome={onOutcome}
        >
          {remedy.label}
        </CommandButton>
      )}
    </section>
  );
}
