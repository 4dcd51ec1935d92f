import type { CommandHelp } from '../../core/protocol';

/** A form's fixed beginning: all of it up to the first small letter or bracket, which start an operand. */
const stemOf = (form: string): string => /^[^a-z[]*/.exec(form)![0];

/** What a begun command could become: first what was typed before, then the console's own forms. */
export function completions(
  begun: string,
  history: readonly string[],
  commands: readonly CommandHelp[],
): string[] {
  const start = begun.trimStart().toUpperCase();
  if (start === '') return [];
  const forms = commands.flatMap(({ syntax }) => syntax.split(', ').map(stemOf));
  return [...new Set([...history, ...forms])].filter(
    (text) => text.length > start.length && text.toUpperCase().startsWith(start),
  );
}
