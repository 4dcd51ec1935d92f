import { formatTime } from './time';
import type { LogLine } from './views';

/** A log line as a script prints it, with its explanation on a second line if it has one. */
export function formatLogLine({ atUs, console, kind, text, plain }: LogLine): string[] {
  const head = `${formatTime(atUs)} ${console.padEnd(4)} `;
  return [
    head + (kind === 'command' ? '> ' : '') + text,
    ...(plain ? [`${' '.repeat(head.length)}  ${plain}`] : []),
  ];
}
