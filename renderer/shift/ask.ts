import { createContext } from 'react';
import type { Bridge, Outcome } from '../../core/protocol';
import { refresh } from '../shared/answers';
import { bridge } from '../shared/bridge';

/** Makes a request of the desktop, and shows what came of it at the foot of the clipboard. */
export const Ask = createContext<Bridge['request']>(bridge.request);

export function asking(show: (outcome: Outcome | null) => void): Bridge['request'] {
  return async (name, args) => {
    show(null);
    const reply = await bridge.request(name, args);
    if (reply && 'ok' in reply && 'message' in reply) show(reply);
    // The topics follow within a tenth of a second, but the page should turn with the click.
    refresh(() => true);
    return reply;
  };
}
