import type { Outcome } from '../../core/protocol';
import { bridge } from '../shared/bridge';

interface Props {
  what: 'svg' | 'tek' | 'terminal';
  name: string;
  file: string;
  onOutcome: (outcome: Outcome | null) => void;
  children: string;
}

export function SaveButton({ onOutcome, children, ...asked }: Props) {
  return (
    <button
      className="button"
      title={`save ${asked.what} ${asked.name} to ${asked.file}`}
      onClick={() => void bridge.request('saveFile', asked).then(onOutcome)}
    >
      {children}
    </button>
  );
}
