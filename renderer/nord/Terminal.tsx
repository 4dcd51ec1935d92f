import { memo, useLayoutEffect, useMemo, useRef, type KeyboardEvent } from 'react';
import { MAX_CONSOLE_LINE, typed, type Outcome } from '../../core/protocol';
import { NORD, type NordView } from '../../core/nord/contract';
import { Needs } from '../console/Needs';
import { useLog } from '../console/useLog';
import { bridge } from '../shared/bridge';
import { CommandButton } from '../shared/CommandButton';
import { draftNamed, useDraft } from '../shared/drafts';
import { useQuery } from '../shared/hooks';
import { earlierCommands, screenLines, type ScreenLine } from './screen';

const SCREEN_LINES = 1500;
const RECALL_STEPS: Record<string, number> = { ArrowUp: 1, ArrowDown: -1 };

const Lines = memo(function Lines({ lines }: { lines: ScreenLine[] }) {
  return lines.map(({ id, kind, printed, typed: answer, plain }) => (
    <div key={id} data-kind={kind}>
      <samp>
        {printed}
        <kbd>{answer}</kbd>
      </samp>
      {plain && <p>{plain}</p>}
    </div>
  ));
});

interface Props {
  nord: NordView;
  onOutcome: (outcome: Outcome | null) => void;
}

/** The display terminal, with the open question put in plain words beneath it. */
export function Terminal({ nord: { question, running, up }, onOutcome }: Props) {
  const log = useLog(NORD);
  // The IBM's mounts are shown too, since every recipe waits for one.
  const needs = (useQuery('needs', {}) ?? []).filter(
    (need) => need.console === NORD || need.id.startsWith('mount-'),
  );
  const [text, setText] = useDraft('line', '');
  const recalled = useRef(-1);
  const tube = useRef<HTMLDivElement>(null);
  const input = useRef<HTMLInputElement>(null);
  const asking = question !== null;
  const lines = useMemo(() => screenLines((log ?? []).slice(-SCREEN_LINES), asking), [log, asking]);
  const lastId = log?.at(-1)?.id;

  useLayoutEffect(() => {
    tube.current!.scrollTop = tube.current!.scrollHeight;
  }, [lastId, asking, needs.length]);

  function send(line: string): void {
    recalled.current = -1;
    if (line === text) setText('');
    onOutcome(null);
    input.current!.focus();
    const heard = up && asking;
    void bridge.command(typed(NORD, line)).then((outcome) => {
      // The screen shows the outcome of a line that the NORD has read. A line that it could not
      // take is put back.
      if (outcome.ok || heard) return;
      onOutcome(outcome);
      if (draftNamed('line') === undefined) setText(line);
    });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = RECALL_STEPS[event.key];
    if (step) {
      const earlier = earlierCommands(log ?? []);
      recalled.current = Math.max(-1, Math.min(earlier.length - 1, recalled.current + step));
      setText(earlier[recalled.current] ?? '');
    } else if (event.key !== 'Escape') return;
    // In the editor, a slip of the finger must neither clear the line nor end the program.
    else if (['*', ''].includes(question?.prompt ?? '@')) return;
    else if (text) setText('');
    else void bridge.command({ type: 'nord-break' });
    event.preventDefault();
  }

  return (
    <section className="nord-terminal" aria-label="Terminal">
      <div className="nord-case">
        <div
          ref={tube}
          className="nord-tube"
          onClick={() => getSelection()?.isCollapsed && input.current!.focus()}
        >
          <div className="nord-banner">
            SINTRAN III
            {log?.length === 0 && (
              <p>
                Type after the @, or press a key below. The recipes at the right take a program or
                some data to the IBM and back, a step at a time.
              </p>
            )}
          </div>
          <div role="log" aria-label="NORD terminal">
            <Lines lines={lines} />
          </div>
          <form
            onSubmit={(event) => {
              event.preventDefault();
              send(text);
            }}
          >
            <samp data-spaced={question?.prompt.endsWith(':')}>{question?.prompt}</samp>
            <input
              ref={input}
              aria-label="Type at the NORD"
              aria-describedby="nord-hint"
              value={text}
              maxLength={MAX_CONSOLE_LINE}
              autoFocus
              autoComplete="off"
              spellCheck={false}
              onChange={(event) => setText(event.target.value)}
              onKeyDown={onKeyDown}
            />
          </form>
        </div>
        <div className="nord-keys">
          <p id="nord-hint" aria-live="polite">
            {!up
              ? 'The NORD is down.'
              : question
                ? `${question.prompt.endsWith(':') ? `${question.prompt} ` : ''}${question.hint}`
                : `${running} is working. BREAK stops it.`}
          </p>
          <div role="group" aria-label="Likely answers">
            {question?.choices.map((choice) => (
              <button key={choice} type="button" onClick={() => send(choice)}>
                {choice}
              </button>
            ))}
          </div>
          <button type="button" title="Send the line (Enter)" onClick={() => send(text)}>
            RETURN
          </button>
          <CommandButton
            className="nord-break"
            hint="Stop the program (Escape)"
            commands={[{ type: 'nord-break' }]}
            disabled={!running}
            onOutcome={onOutcome}
          >
            BREAK
          </CommandButton>
        </div>
      </div>
      <Needs needs={needs} onOutcome={onOutcome} />
    </section>
  );
}
