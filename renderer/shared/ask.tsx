/** The one way in which a window asks before something is lost. */

import { useSyncExternalStore } from 'react';
import type { Question } from '../../core/protocol';
import { Modal } from './Modal';

interface Choice<Answer extends string> extends Omit<Question, 'answer'> {
  /** The labels of the buttons that go ahead. The last is drawn as the primary button. */
  answers: readonly Answer[];
  /** The label of the button that leaves everything as it is. */
  cancel?: string;
}

interface Asked extends Choice<string> {
  id: number;
  settle: (answer: string | null) => void;
}

let asked: Asked | null = null;
let count = 0;
const watchers = new Set<() => void>();

function show(next: Asked | null): void {
  asked = next;
  for (const watcher of watchers) watcher();
}

function watch(onChange: () => void): () => void {
  watchers.add(onChange);
  return () => watchers.delete(onChange);
}

/** The answer that is chosen, or null if the question is cancelled or another takes its place. */
export function choose<Answer extends string>(choice: Choice<Answer>): Promise<Answer | null> {
  asked?.settle(null);
  return new Promise((resolve) => {
    const settle = (answer: string | null): void => {
      show(null);
      resolve(answer as Answer | null);
    };
    show({ ...choice, id: ++count, settle });
  });
}

/** True if the person goes ahead. */
export async function ask({ answer, ...question }: Question): Promise<boolean> {
  return (await choose({ ...question, answers: [answer] })) !== null;
}

/**
 * Shows the window's question. It stands outside the window's own parts, so it stays when the button
 * that raised it goes. Cancel comes first and so has the focus: a stray Enter loses nothing.
 */
export function OpenQuestion() {
  const question = useSyncExternalStore(watch, () => asked);
  if (!question) return null;
  const { id, title, detail, answers, cancel = 'Cancel', settle } = question;
  return (
    <Modal key={id} title={title} onCancel={() => settle(null)}>
      <p>{detail}</p>
      <div className="modal-buttons">
        <button type="button" className="button" onClick={() => settle(null)}>
          {cancel}
        </button>
        {answers.map((answer) => (
          <button
            key={answer}
            type="button"
            className={answer === answers.at(-1) ? 'button primary' : 'button'}
            onClick={() => settle(answer)}
          >
            {answer}
          </button>
        ))}
      </div>
    </Modal>
  );
}
