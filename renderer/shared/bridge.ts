import type { Bridge } from '../../core/protocol';

declare global {
  interface Window {
    readonly nightshift: Bridge;
    /** Resolves when no command or query of this window is unanswered. The test fixture waits for it. */
    nightshiftSettled(): Promise<void>;
  }
}

const unanswered = new Set<Promise<unknown>>();

function counted<T>(answer: Promise<T>): Promise<T> {
  const forget = (): boolean => unanswered.delete(answer);
  unanswered.add(answer);
  answer.then(forget, forget);
  return answer;
}

export const bridge: Bridge = {
  ...window.nightshift,
  command: (command) => counted(window.nightshift.command(command)),
  query: (name, args) => counted(window.nightshift.query(name, args)),
};

// A button may send its next message when the last is answered, so each round ends with a pause.
window.nightshiftSettled = async () => {
  while (unanswered.size > 0) {
    await Promise.allSettled(unanswered);
    await new Promise((turned) => setTimeout(turned));
  }
};
