/**
 * Writes the source of a Playwright test. Whatever came from a user reaches it through `literal`
 * alone, so that it stays text. The source is good TypeScript and good JavaScript, in either kind of
 * module.
 */

import { isDeepStrictEqual } from 'node:util';
import { formatCommand } from '../../installation';
import { type Command, formatTime, ScriptError } from '../../protocol';
import { parseLine } from '../../script';
import { type Exported, fileIn, keepFile, oneLine, waitLine } from './script';

const WIDTH = 96;

/** A piece of source that `literal` leaves as it is. */
class Code {
  constructor(readonly source: string) {}
}

const indented = (text: string): string => text.replace(/^(?=.)/gm, '  ');

function quoted(text: string): string {
  const escaped = text
    .replace(/['\\]/g, '\\$&')
    .replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (unseen) => `\\u{${unseen.codePointAt(0)!.toString(16)}}`);
  return `'${escaped}'`;
}

/** A value as source. The keys of its objects are ours, and never a user's. */
export function literal(value: unknown): string {
  if (value instanceof Code) return value.source;
  if (typeof value === 'string') return quoted(value);
  if (typeof value !== 'object' || value === null) return String(value);
  const isList = Array.isArray(value);
  const parts = isList
    ? value.map(literal)
    : Object.entries(value).map(([key, field]) => `${key}: ${literal(field)}`);
  const [open, close] = isList ? ['[', ']'] : ['{ ', ' }'];
  const inOneLine = `${open}${parts.join(', ')}${close}`;
  // The items of a list have a line each, so that a failure or a change points to one of them.
  if (inOneLine.length <= WIDTH && !inOneLine.includes('\n') && !(isList && parts.length > 0))
    return inOneLine;
  return `${open.trim()}\n${parts.map((part) => `${indented(part)},\n`).join('')}${close.trim()}`;
}

/** Whether the command's script line gives back this very command. */
function fitsALine(command: Command, bytes?: Uint8Array): boolean {
  const text = formatCommand(command);
  if (text !== oneLine(text)) return false;
  try {
    const line = parseLine(text);
    if (line?.do === 'command') return isDeepStrictEqual(line.command, command);
    return line?.do === 'read' && !!bytes && isDeepStrictEqual(line.command(bytes), command);
  } catch (error) {
    if (error instanceof ScriptError) return false;
    throw error;
  }
}

export class TestSource {
  private readonly files: Exported['files'] = new Map();
  private readonly statements: string[] = [];
  /** The script lines that the next call of `desk.play` is to have. */
  private lines: string[] = [];
  private linesReadFiles = false;
  private commandsReadFiles = false;
  private startFrom: string | null = null;

  /** `folder` is where the files are to be put, beside the test. The clock starts at `atUs`. */
  constructor(
    private readonly folder: string,
    private atUs: number,
  ) {}

  /** The source that gives the path of one of the test's files. */
  pathOf(name: string, content?: Uint8Array): string {
    if (content) this.files.set(name, content);
    return `join(folder(), ${literal(name)})`;
  }

  /** The test is to start on a copy of this database, which the caller puts among its files. */
  startOn(database: string): void {
    this.startFrom = this.pathOf(database);
  }

  add(...statements: string[]): void {
    this.endPlay();
    this.statements.push(...statements);
  }

  line(text: string): void {
    this.lines.push(text);
  }

  remark(atUs: number, text: string): void {
    this.line(`# ${formatTime(atUs)} ${oneLine(text)}`);
  }

  /** With `evenIfThere`, a wait of no length lets the events of this instant happen. */
  waitUntil(atUs: number, evenIfThere = false): void {
    if (atUs > this.atUs || evenIfThere) this.line(waitLine(atUs - this.atUs));
    this.atUs = atUs;
  }

  /**
   * Gives a command as a script line if that does the same, and otherwise as a button does. It is not
   * `scriptable` if a script would have stopped at it, or would have waited before it.
   */
  command(given: Command, scriptable: boolean): void {
    const carried = fileIn(given);
    const file = carried && keepFile(this.files, carried.file, carried.bytes);
    const command = carried ? { ...given, file, [carried.field]: carried.bytes } : given;
    if (scriptable && fitsALine(command as Command, carried?.bytes)) {
      this.linesReadFiles ||= carried !== null;
      return this.line(formatCommand(command as Command));
    }
    this.commandsReadFiles ||= carried !== null;
    const read = carried && { [carried.field]: new Code(`readFileSync(${this.pathOf(file!)})`) };
    this.add(`await desk.command(${literal({ ...command, ...read })});`);
  }

  /** `about` is the comment at its head, in our own words. */
  finish(title: string, about: string[]): Exported {
    this.endPlay();
    const { files, startFrom } = this;
    const hasFolder = files.size > 0 || startFrom !== null;
    const body = ['test.setTimeout(5 * 60_000);', ...this.statements].join('\n');
    const paragraphs = [
      [
        ...about.map((line) => `// ${line}`),
        this.commandsReadFiles && "import { readFileSync } from 'node:fs';",
        hasFolder && "import { dirname, join } from 'node:path';",
        "import { expect, test } from 'nightshift/playwright';",
      ],
      [
        hasFolder &&
          `const folder = () => join(dirname(test.info().file), ${quoted(this.folder)});`,
      ],
      [startFrom && `test.use({ startFrom: ({}, use) => use(${startFrom}) });`],
      [`test(${quoted(title)}, async ({ desk }) => {`, indented(body), '});\n'],
    ];
    const text = paragraphs.map((lines) => lines.filter(Boolean).join('\n')).filter(Boolean);
    return { text: text.join('\n\n'), files };
  }

  private endPlay(): void {
    if (this.lines.length === 0) return;
    const options = this.linesReadFiles ? ', { folder: folder() }' : '';
    this.statements.push(`await desk.play(${literal(this.lines)}${options});`);
    this.lines = [];
    this.linesReadFiles = false;
  }
}
