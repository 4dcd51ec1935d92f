import { useRef, type ButtonHTMLAttributes } from 'react';
import type { Command, Outcome, Question } from '../../core/protocol';
import { repeats } from './actOnce';
import { ask } from './ask';
import { bridge } from './bridge';
import { useRefusal } from './useRefusal';
import { scriptTooltip } from './LineOf';

/** Gives commands in order and stops at the first that is refused. Returns the last outcome. */
export async function give(commands: readonly Command[]): Promise<Outcome> {
  let outcome: Outcome = { ok: true, message: '' };
  for (const command of commands) {
    outcome = await bridge.command(command);
    if (!outcome.ok) break;
  }
  return outcome;
}

interface Props extends Omit<ButtonHTMLAttributes<HTMLButtonElement>, 'onClick'> {
  commands: readonly Command[];
  /** What the commands do, where the label alone would puzzle a newcomer. */
  hint?: string;
  /** Asked first, if the commands would lose something. */
  question?: Question | undefined;
  /** Without it, a refusal is shown beside the button. */
  onOutcome?: (outcome: Outcome) => void;
}

/** A button that stands for commands, and shows them when pointed at. */
export function CommandButton({ commands, hint, question, onOutcome, ...button }: Props) {
  const [refusal, refusalAt] = useRefusal();
  const busy = useRef(false);

  async function press(control: Element): Promise<void> {
    if (busy.current && !repeats(control)) return;
    busy.current = true;
    try {
      const report = onOutcome ?? refusalAt(control);
      if (!question || (await ask(question))) report(await give(commands));
    } finally {
      busy.current = false;
    }
  }

  return (
    <>
      <button
        type="button"
        className="button"
        {...scriptTooltip(commands, hint)}
        onClick={({ currentTarget }) => void press(currentTarget)}
        {...button}
      />
      {refusal}
    </>
  );
}
