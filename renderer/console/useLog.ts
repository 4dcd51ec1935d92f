import { isOneOf, type LogLine, SYSTEMS } from '../../core/protocol';
import { bridge } from '../shared/bridge';
import { useTail } from '../shared/useTail';

export const MAX_LOG_LINES = 10_000;

/** A console's or a terminal's latest lines, oldest first. */
export function useLog(console: string): LogLine[] | undefined {
  const name = isOneOf(SYSTEMS, console) ? 'log' : 'terminalLog';
  const after = (afterId: number) => bridge.query(name, { console, afterId, limit: MAX_LOG_LINES });
  return useTail([name, console], after, MAX_LOG_LINES);
}
