import type { LogLine } from '../../core/protocol';

export interface ScreenLine {
  id: number;
  kind: LogLine['kind'];
  /** What the NORD printed. */
  printed: string;
  /** What was typed after it. */
  typed: string;
  plain: string;
}

/**
 * The log as the screen showed it: each answer on its question's line. A question that is still
 * open is left out, since the cursor stands after it.
 */
export function screenLines(log: readonly LogLine[], asking: boolean): ScreenLine[] {
  const lines: ScreenLine[] = [];
  let open = false;
  for (const { id, kind, text, plain } of log) {
    if (kind !== 'command') {
      lines.push({ id, kind, printed: text, typed: '', plain: kind === 'action' ? '' : plain });
    } else if (open) lines.at(-1)!.typed = ` ${text}`;
    else lines.push({ id, kind, printed: '', typed: text, plain: '' });
    open = kind === 'action';
  }
  return open && asking ? lines.slice(0, -1) : lines;
}

/** What has been typed at the `@` prompt, latest first, each command once. */
export function earlierCommands(log: readonly LogLine[]): string[] {
  const typed = log.filter(({ kind, text }) => kind === 'command' && /^@./.test(text));
  return [...new Set(typed.reverse().map(({ text }) => text.slice(1)))];
}
