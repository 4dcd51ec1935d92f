import type { FormEvent } from 'react';
import { bridge } from './bridge';
import { draftNamed, useDraft } from './drafts';
import { useRefusal } from './useRefusal';

const DRAFT = 'script-line';

/** Takes any line that the journal shows. A line that is refused stays, to be corrected. */
export function ScriptLine() {
  const [text, setText] = useDraft(DRAFT, '');
  const [refusal, refusalAt] = useRefusal();
  const enter = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    const show = refusalAt(event.currentTarget);
    // It is cleared at once, so that a second Enter does not give it twice.
    setText('');
    const outcome = await bridge.request('scriptLine', { text });
    if (outcome) show(outcome);
    if (!outcome?.ok && !draftNamed(DRAFT)) setText(text);
  };
  return (
    <form className="script-line" onSubmit={(event) => void enter(event)}>
      <input
        className="field"
        aria-label="Script line"
        placeholder="Type a line: switch SYS2 SY1"
        spellCheck={false}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      {refusal}
    </form>
  );
}
