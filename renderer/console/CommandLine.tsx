import { useRef, type KeyboardEvent, type RefObject } from 'react';
import { MAX_CONSOLE_LINE, type LogLine } from '../../core/protocol';
import { useQuery } from '../shared/hooks';
import { completions } from './completion';
import { commandHistory, type Unsent } from './history';

interface Props {
  system: string;
  lines: readonly LogLine[];
  text: string;
  unsent: Unsent | null;
  /** The legend of the key that sends a line on this machine. */
  enterKey: string;
  input: RefObject<HTMLInputElement | null>;
  onText: (text: string) => void;
  /** For a line that is recalled or completed, not typed. */
  onReplace: (text: string) => void;
  onEnter: () => void;
}

const RECALL_STEPS: Record<string, number> = { ArrowUp: 1, ArrowDown: -1 };
const PAGE_STEPS: Record<string, number> = { PageUp: -1, PageDown: 1 };

export function CommandLine(props: Props) {
  const { system, lines, text, unsent, enterKey, input, onText, onReplace, onEnter } = props;
  // The unsent text, then the history as it stood when the first arrow key was pressed.
  const recall = useRef<{ texts: string[]; index: number }>(null);

  const commands = useQuery('consoleHelp', { console: system });
  // What the first press of Tab found; each further press takes the next.
  const offered = useRef<string[]>([]);

  /** False if nothing fits, and Tab is free to move on. */
  function complete(): boolean {
    if (!offered.current.includes(text) || offered.current.length === 1) {
      offered.current = completions(text, commandHistory(lines), commands ?? []);
    }
    const next = offered.current[(offered.current.indexOf(text) + 1) % offered.current.length];
    if (next) onReplace(next);
    return Boolean(next);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = RECALL_STEPS[event.key];
    const pages = PAGE_STEPS[event.key];
    if (step) {
      if (recall.current?.texts[recall.current.index] !== text) {
        recall.current = {
          texts: [...new Set([text, ...commandHistory(lines, unsent)])],
          index: 0,
        };
      }
      const { texts, index } = recall.current;
      recall.current.index = Math.max(0, Math.min(texts.length - 1, index + step));
      onReplace(texts[recall.current.index]!);
    } else if (pages) {
      const log = document.querySelector('[role=log]');
      log?.scrollBy({ top: pages * log.clientHeight * 0.85 });
    } else if (event.key !== 'Tab' || event.shiftKey || !complete()) return;
    event.preventDefault();
  }

  return (
    <form
      className="command-line"
      onSubmit={(event) => {
        event.preventDefault();
        recall.current = null;
        onEnter();
      }}
    >
      <label>
        <span aria-hidden="true">{system}&gt;</span>
        <input
          ref={input}
          aria-label={`Command for ${system}`}
          placeholder="Type a command. F1 lists them, Tab completes. Click a message for help."
          value={text}
          maxLength={MAX_CONSOLE_LINE}
          autoFocus
          autoComplete="off"
          onChange={(event) => {
            offered.current = [];
            onText(event.target.value);
          }}
          onKeyDown={onKeyDown}
        />
      </label>
      <button className="console-key" title="Send the line (Enter)">
        {enterKey}
      </button>
    </form>
  );
}
