import type { LogLine } from '../../core/protocol';

/** A line that was typed and then cleared or replaced, and the last log line at that moment. */
export interface Unsent {
  text: string;
  afterId: number;
}

/** What has been typed at a console, latest first, each command once. */
export function commandHistory(lines: readonly LogLine[], unsent: Unsent | null = null): string[] {
  const typed = lines.filter((line) => line.kind === 'command');
  const texts = typed.map((line) => line.text);
  if (unsent)
    texts.splice(typed.findLastIndex(({ id }) => id <= unsent.afterId) + 1, 0, unsent.text);
  return [...new Set(texts.reverse())];
}
