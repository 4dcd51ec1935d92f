/** The script lines in a shift. They are an operator script's, but they never touch the host. */

import { commandSchema } from '../../installation';
import { sampleDecks } from '../../os/hasp/sample-decks';
import { ScriptError } from '../../protocol';
import { parseLine } from '../../script/parse';
import { readButtonName } from './buttons';
import { readCondition } from './conditions';
import type { SourceLine } from './field';
import type { ScriptStep } from './model';
import { Mistake, quoted } from './shift-error';

/** The texts that the shift carries, by name. */
export type Files = ReadonlyMap<string, string>;

function fileBytes(name: string, files: Files): Uint8Array {
  const text = files.get(name) ?? sampleDecks().find(({ file }) => file === name)?.text;
  if (text === undefined)
    throw new ScriptError(`${quoted(name)} is not under "files", and is not a sample deck`);
  return Buffer.from(text);
}

function readStep(place: SourceLine, files: Files): ScriptStep {
  const { line, text } = place;
  const [, until] = /^wait +until +(.+)$/i.exec(text) ?? [];
  if (until)
    return { ...place, do: 'wait-until', condition: readCondition([{ line, text: until }], line) };
  const [, name] = /^press +(.+)$/i.exec(text) ?? [];
  if (name) return { ...place, do: 'press', button: readButtonName({ line, text: name }) };

  // No console has the quotation marks that a word processor puts in.
  const parsed = parseLine(text.replace(/[“”]/g, '"').replace(/[‘’]/g, "'"));
  switch (parsed?.do) {
    case 'command':
    case 'read': {
      const command =
        parsed.do === 'read' ? parsed.command(fileBytes(parsed.path, files)) : parsed.command;
      if (!commandSchema.safeParse(command).success)
        throw new ScriptError(`a name in ${quoted(text)} is too long`);
      if (command.type === 'dw-listen') throw new ScriptError('a shift cannot open a port');
      return { ...place, do: 'command', command };
    }
    case 'wait':
    case 'wait-idle':
      return { ...place, ...parsed };
    case 'wait-for':
      return { ...place, do: 'wait-for', words: parsed.text };
    case 'power-cut':
      throw new ScriptError('a shift cannot cut the power: fail the systems instead');
    default:
      throw new ScriptError(`a shift cannot print or write files, so ${quoted(text)} has no place`);
  }
}

export function readSteps(lines: SourceLine[], files: Files): ScriptStep[] {
  return lines.map((place) => {
    try {
      return readStep(place, files);
    } catch (error) {
      throw error instanceof ScriptError ? new Mistake(place.line, error.message) : error;
    }
  });
}
