import type { Need, Outcome } from '../../core/protocol';
import { CommandButton } from './CommandButton';

interface Props {
  remedies: Need['remedies'];
  urgent: boolean;
  onOutcome?: (outcome: Outcome) => void;
}

/** A button for each way to meet a need. If it is urgent, the first is lit. */
export function Remedies({ remedies, urgent, onOutcome }: Props) {
  return remedies.map(({ label, commands, question }, index) => (
    <CommandButton
      key={label}
      className={index === 0 && urgent ? 'button primary' : 'button'}
      commands={commands}
      question={question}
      onOutcome={onOutcome}
    >
      {label}
    </CommandButton>
  ));
}
