import { useEffect, useState } from 'react';
import type { LogLine } from '../../core/protocol';
import { bridge } from '../shared/bridge';
import { followChanges } from '../shared/hooks';

export const MAX_LOG_LINES = 10_000;

/** A console's latest lines, oldest first. Only new lines cross the bridge. */
export function useLog(console: string): LogLine[] | undefined {
  const [lines, setLines] = useState<LogLine[]>();

  useEffect(() => {
    let held: LogLine[] = [];
    return followChanges(
      () => bridge.query('log', { console, afterId: held.at(-1)?.id ?? 0, limit: MAX_LOG_LINES }),
      (fresh) => {
        if (fresh.length > 0) held = [...held, ...fresh].slice(-MAX_LOG_LINES);
        setLines(held);
      },
    );
  }, [console]);

  return lines;
}
