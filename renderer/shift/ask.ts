import { createContext, useState } from 'react';
import type { Bridge, Outcome } from '../../core/protocol';
import { bridge } from '../shared/bridge';

/** Makes a request of the desktop, and shows what came of it at the foot of the clipboard. */
export const Ask = createContext<Bridge['request']>(bridge.request);

/** `answers` counts the replies, so that a list can be read again after each. */
export function useAsk(show: (outcome: Outcome | null) => void) {
  const [answers, setAnswers] = useState(0);
  const ask: Bridge['request'] = async (name, args) => {
    show(null);
    const reply = await bridge.request(name, args);
    if (reply && 'ok' in reply && 'message' in reply) show(reply);
    setAnswers((count) => count + 1);
    return reply;
  };
  return { ask, answers };
}
