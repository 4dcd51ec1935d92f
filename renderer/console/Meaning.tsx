import type { LogLine } from '../../core/protocol';
import { Terms } from '../shared/Terms';
import { explain } from './explain';

interface Props {
  line: LogLine;
  onCommand: (command: string) => void;
  onClose: () => void;
}

/** The page of the messages manual for one line of the log. */
export function Meaning({ line, onCommand, onClose }: Props) {
  const { meaning, anatomy, next, command } = explain(line);
  return (
    <aside className="console-help console-meaning" aria-label="Meaning" aria-live="polite">
      <h2>{line.text}</h2>
      <dl>
        <div>
          <dt>Means</dt>
          <dd>
            <Terms text={[meaning, anatomy].filter(Boolean).join(' ')} />
          </dd>
        </div>
        <div>
          <dt>Next</dt>
          <dd>
            {next}{' '}
            {command && (
              <button title="Put this on the command line" onClick={() => onCommand(command)}>
                {command}
              </button>
            )}
          </dd>
        </div>
      </dl>
      <button onClick={onClose}>Close (Esc)</button>
    </aside>
  );
}
