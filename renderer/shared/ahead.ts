/**
 * Answers that a window fetches before it is first drawn, so that it is drawn once and whole. Each
 * serves the first part that wants it.
 */

import { bridge } from './bridge';

const answers = new Map<string, { answer: unknown; outdated: boolean }>();

export async function keepAhead(key: string, question: Promise<unknown>): Promise<void> {
  const kept = { answer: undefined as unknown, outdated: false };
  const unsubscribe = bridge.subscribe(({ type }) => {
    if (type !== 'changed') return;
    kept.outdated = true;
    unsubscribe();
  });
  kept.answer = await question;
  answers.set(key, kept);
}

export function answerAhead<T>(key: string): T | undefined {
  return answers.get(key)?.answer as T | undefined;
}

/** Forgets the answer. True if there was one and nothing has changed since, so it need not be asked. */
export function settleAhead(key: string): boolean {
  const kept = answers.get(key);
  answers.delete(key);
  return kept?.outdated === false;
}
