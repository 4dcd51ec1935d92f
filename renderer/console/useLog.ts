import { useCallback } from 'react';
import type { LogLine } from '../../core/protocol';
import { bridge } from '../shared/bridge';
import { useTail } from '../shared/useTail';

export const MAX_LOG_LINES = 10_000;

/** A console's latest lines, oldest first. */
export function useLog(console: string): LogLine[] | undefined {
  const after = useCallback(
    (afterId: number) => bridge.query('log', { console, afterId, limit: MAX_LOG_LINES }),
    [console],
  );
  return useTail(after, MAX_LOG_LINES);
}
