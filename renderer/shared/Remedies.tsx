import type { Outcome, Remedy } from '../../core/protocol';
import { CommandButton } from './CommandButton';

interface Props {
  /** A button that belongs to no need has no id. */
  remedies: (Omit<Remedy, 'id'> & { id?: string })[];
  urgent: boolean;
  onOutcome?: (outcome: Outcome) => void;
}

/** A button for each way to meet a need. If the need is urgent, the first is the primary button. */
export function Remedies({ remedies, urgent, onOutcome }: Props) {
  return remedies.map(({ id, label, commands, question }, index) => (
    <CommandButton
      key={id ?? label}
      className={index === 0 && urgent ? 'button primary' : 'button'}
      commands={commands}
      question={question}
      onOutcome={onOutcome}
    >
      {label}
    </CommandButton>
  ));
}
