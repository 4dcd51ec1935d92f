import { onTestFinished } from 'vitest';
import type { SessionEvent } from '../../../core/protocol';
import { Connection, Session, type SessionOptions } from '..';

/** A session that lasts for one test, with its operator and everything that it publishes. */
export function openSession(options: Partial<SessionOptions> = {}) {
  const session = new Session({ directory: null, ...options });
  onTestFinished(() => session.close());
  const operator = new Connection(session, 'operator');
  const events: SessionEvent[] = [];
  operator.subscribe((event) => events.push(event));
  return {
    session,
    operator,
    events,
    play: (text: string) => operator.request('play', { text }),
  };
}
