import type { LogLine } from '../../core/protocol';

/** What has been typed at a console, latest first, each command once. */
export function commandHistory(lines: readonly LogLine[]): string[] {
  const typed = lines.filter((line) => line.kind === 'command').map((line) => line.text);
  return [...new Set(typed.reverse())];
}
