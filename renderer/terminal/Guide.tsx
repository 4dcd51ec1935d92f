import type { Command, Outcome } from '../../core/protocol';
import { linesToRun, terminalsFor, withFreeJobName } from '../../core/dataway/contract';
import { bridge } from '../shared/bridge';
import { CommandButton, give } from '../shared/CommandButton';
import { setPace } from '../shared/desktop';
import { usePace, useQuery } from '../shared/hooks';
import { ListingButton } from '../shared/ListingButton';
import { KILL_LINE } from './Keys';
import type { Face } from './useFace';

interface Props {
  face: Face;
  onOutcome: (outcome: Outcome) => void;
}

const MAX_JOBS_ASKED_FOR = 10_000;

/** Clears a half-typed line first, so that the button's line is not appended to it. */
function onFreshLine({ terminal, typing }: Face, commands: Command[]): Command[] {
  const kill = { type: 'dw-keys', terminal: terminal.name, keys: KILL_LINE } as const;
  return typing ? [kill, ...commands] : commands;
}

/** What is going on, and what to do next. */
export function Guide({ face, onOutcome }: Props) {
  const { summary, note, suggestions, failedJob } = face.terminal;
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
        {failedJob && (
          <ListingButton jobNumber={failedJob.number}>
            Open the listing of {failedJob.name}
          </ListingButton>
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
  const decks = useQuery('sampleDecks', {})?.filter(
    ({ file, text }) =>
      file.startsWith('dataway-') && terminalsFor(text.split('\n')).includes(terminal.kind),
  );
  const run = async (file: string, text: string): Promise<void> => {
    const jobs = await bridge.query('jobs', { limit: MAX_JOBS_ASKED_FOR });
    const taken = jobs.filter(({ state }) => state !== 'ended').map(({ name }) => name);
    const deck = withFreeJobName(text, new Set(taken));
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
