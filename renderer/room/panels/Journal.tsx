import { useState } from 'react';
import { formatTime, type LogLine } from '../../../core/protocol';
import { useQuery } from '../../shared/hooks';
import { Lamp } from '../../shared/Lamp';
import { ScriptLine } from '../../shared/ScriptLine';
import { JOURNAL_LINES } from '../opening';
import { journalEntries, type Entry } from './entries';

const ENTRIES_SHOWN = 2;
const NO_LINES: LogLine[] = [];

/** The latest commands, as they would be typed, each with its answer, and a place to type more. */
export function Journal() {
  const lines = useQuery('log', JOURNAL_LINES) ?? NO_LINES;
  // Only the log's newest lines are fetched, so entries are kept here after their lines have dropped out.
  const [held, setHeld] = useState<{ lines?: LogLine[]; entries: Entry[] }>({ entries: [] });
  if (lines !== held.lines) {
    const older = held.entries.filter(({ id }) => id < (lines[0]?.id ?? 0));
    setHeld({ lines, entries: [...older, ...journalEntries(lines)].slice(-ENTRIES_SHOWN) });
  }

  return (
    <footer className="journal">
      <h2 className="plate">Journal</h2>
      <div role="log" aria-label="Journal">
        {held.entries.length === 0 && (
          <p>
            A click that works a machine is shown here, as a line that you can also type on the
            right.
          </p>
        )}
        {held.entries.map(({ id, atUs, command, answer, refused }) => (
          <p key={id} title={answer}>
            <time>{formatTime(atUs)}</time> <code>{command}</code>{' '}
            {refused && <Lamp state="fault">Refused:</Lamp>} {answer}
          </p>
        ))}
      </div>
      <ScriptLine />
    </footer>
  );
}
