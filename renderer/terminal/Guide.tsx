import { type Command, linesToRun, type Outcome, type TerminalKind } from '../../core/protocol';
import { bridge } from '../shared/bridge';
import { CommandButton, give } from '../shared/CommandButton';
import { setPace } from '../shared/desktop';
import { usePace, useQuery } from '../shared/hooks';
import { KILL_LINE } from './Keys';
import type { Face } from './useFace';

interface Props {
  face: Face;
  onOutcome: (outcome: Outcome) => void;
}

const SCREENS: TerminalKind[] = ['storage-tube', 'refresh-display'];

/** The library's decks, and the terminals that they are written for. */
const PROGRAMS: Record<string, TerminalKind[]> = {
  'dataway-1-calculator.jcl': ['teletype', ...SCREENS],
  'dataway-2-graph.jcl': SCREENS,
  'dataway-3-movie.jcl': ['refresh-display'],
  'dataway-4-sketchpad.jcl': ['refresh-display'],
};

/** A button's line must not be added to one that is half typed. */
function onFreshLine({ terminal, typing }: Face, commands: Command[]): Command[] {
  const kill = { type: 'dw-keys', terminal: terminal.name, keys: KILL_LINE } as const;
  return typing ? [kill, ...commands] : commands;
}

/** What is going on, and what to do next. */
export function Guide({ face, onOutcome }: Props) {
  const { summary, note, suggestions } = face.terminal;
  const isPaused = usePace() === 'paused';
  return (
    <section className="terminal-guide">
      <h2 className="plate">Now</h2>
      <p id="terminal-summary">{summary}</p>
      {note && <p className="terminal-note">{note}</p>}
      {face.typedAhead > 0 && (
        <p className="remark">Keys typed ahead, for the next question: {face.typedAhead}.</p>
      )}
      <div className="row">
        {isPaused && (
          <button className="button primary" onClick={() => void setPace('1x')}>
            The clock is paused: start it
          </button>
        )}
        {face.typedAhead === 0 &&
          suggestions.map(({ label, commands }, index) => (
            <CommandButton key={index} commands={onFreshLine(face, commands)} onOutcome={onOutcome}>
              {label}
            </CommandButton>
          ))}
      </div>
    </section>
  );
}

export function Programs({ face, onOutcome }: Props) {
  const { terminal } = face;
  const decks = useQuery('sampleDecks', {}, 'once')?.filter(({ file }) =>
    PROGRAMS[file]?.includes(terminal.kind),
  );
  const run = async (file: string, deck: string): Promise<void> => {
    const outcome = await bridge.command({ type: 'submit', file, deck });
    const [job] = outcome.jobs ?? [];
    if (job && face.screen) await bridge.command({ type: 'dw-page', terminal: terminal.name });
    onOutcome(job ? await give(onFreshLine(face, linesToRun(terminal, String(job)))) : outcome);
  };
  return (
    <section>
      <h2 className="plate">Ready programs</h2>
      {decks?.map(({ file, title, description, text }) => (
        <button
          key={file}
          className="button terminal-program"
          title={`${description}\nsubmit ${file}`}
          disabled={!terminal.canRun || face.typedAhead > 0}
          onClick={() => void run(file, text)}
        >
          {title}
        </button>
      ))}
      <p className="remark">
        Each goes into the card reader, and the dialogue that starts it is typed for you. A deck of
        your own needs CLASS=I and CALL DWSTRT.
      </p>
    </section>
  );
}
