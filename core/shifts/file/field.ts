/** Reads a YAML document piece by piece, so that every mistake can be given its line. */

import { isAlias, isMap, isScalar, isSeq, LineCounter, type Node, parseDocument } from 'yaml';
import { Mistake, quoted } from './shift-error';

const MAX_LINES = 5000;
const MAX_ITEMS = 200;
/** The parser recurses, and a shift needs four levels. */
const TOO_DEEP = /[[{]{20}|(?:[-?] +){20}/;

export interface SourceLine {
  line: number;
  text: string;
}

/** A value in the file. Every scalar is text: `12:08`, `no` and `007` stay as they were typed. */
export class Field {
  constructor(
    /** What to call it in a message. */
    private readonly label: string,
    private readonly node: Node | null,
    readonly line: number,
    private readonly counter: LineCounter,
  ) {
    if (isAlias(node))
      throw this.mistake('starts with *, which YAML takes for a reference: put it in quotes');
  }

  mistake(problem: string): Mistake {
    return new Mistake(this.line, `${this.label} ${problem}`);
  }

  /** The text exactly as it stands, for a deck. */
  verbatim(): string {
    if (!isScalar(this.node) || String(this.node.value ?? '').trim() === '') {
      throw this.mistake(
        isMap(this.node) || isSeq(this.node)
          ? 'should be text: if it holds ": " or starts with a bracket, put it in quotes'
          : 'is empty',
      );
    }
    return String(this.node.value);
  }

  text(): string {
    return this.verbatim().trim();
  }

  /** `read` gives null for text that it cannot take, and `expected` says what it can. */
  as<T>(expected: string, read: (text: string) => T | null): T {
    const value = read(this.text());
    if (value === null) throw this.mistake(`cannot be ${quoted(this.text())}: write ${expected}`);
    return value;
  }

  oneOf<T extends string>(choices: readonly T[]): T {
    const expected = `one of ${choices.join(', ')}`;
    return this.as(expected, (text) => choices.find((one) => one === text.toLowerCase()) ?? null);
  }

  yesOrNo(): boolean {
    return this.as('yes or no', (text) =>
      /^(yes|true|no|false)$/i.test(text) ? /^[yt]/i.test(text) : null,
    );
  }

  wholeNumber(most: number): number {
    return this.as(`a whole number from 0 to ${most}`, (text) =>
      /^\d+$/.test(text) && Number(text) <= most ? Number(text) : null,
    );
  }

  /** A single item may stand without its dash. */
  list(): Field[] {
    if (!isSeq(this.node)) return [this];
    if (this.node.items.length > MAX_ITEMS) throw this.mistake(`has over ${MAX_ITEMS} items`);
    return this.node.items.map((item) => this.child(`an item of ${this.label}`, item, item));
  }

  /** The lines of a `|` block or the items of a list, without blank lines and comments. */
  lines(): SourceLine[] {
    return this.list().flatMap((item) => {
      const first = item.line + Number(isScalar(item.node) && item.node.type === 'BLOCK_LITERAL');
      return item
        .verbatim()
        .split('\n')
        .map((text, index) => ({ line: first + index, text: text.trim() }))
        .filter(({ text }) => text !== '' && !text.startsWith('#'));
    });
  }

  entries(): [name: string, value: Field][] {
    if (!isMap(this.node)) throw this.mistake('should be lines of the form "name: value"');
    return this.node.items.map(({ key, value }) => {
      const name = this.child('a name', key, key).text();
      return [name, this.child(quoted(name), value, key)];
    });
  }

  /** Refuses a name that is not listed, since it is most likely misspelt. */
  fields<Needed extends string, Other extends string>(
    needed: readonly Needed[],
    others: readonly Other[],
  ): Record<Needed, Field> & Partial<Record<Other, Field>> {
    const known: readonly string[] = [...needed, ...others];
    const found = new Map<string, Field>();
    for (const [name, value] of this.entries()) {
      if (!known.includes(name.toLowerCase()))
        throw value.mistake(`has no meaning here: the names are ${known.join(', ')}`);
      if (found.has(name.toLowerCase())) throw value.mistake('is given twice');
      found.set(name.toLowerCase(), value);
    }
    const missing = needed.find((name) => !found.has(name));
    if (missing) throw this.mistake(`lacks "${missing}"`);
    return Object.fromEntries(found) as Record<Needed, Field> & Partial<Record<Other, Field>>;
  }

  private child(label: string, node: unknown, place: unknown): Field {
    const offset = (place as Node | null)?.range?.[0];
    const line = offset === undefined ? this.line : this.counter.linePos(offset).line;
    return new Field(label, node as Node | null, line, this.counter);
  }
}

const EXPLANATIONS: Record<string, string> = {
  TAB_AS_INDENT: 'a tab is used to indent: use spaces',
  BLOCK_AS_IMPLICIT_KEY:
    'the text here holds ": ", or the next line is indented too far: put such text in quotes',
  MULTILINE_IMPLICIT_KEY: 'a name here lacks its colon, or the line is wrongly indented',
  DUPLICATE_KEY: 'this name is given twice',
  MULTIPLE_DOCS: 'a file holds one shift, and another begins here',
};

export function readDocument(source: string): Field {
  // Text that is pasted from a web page or a word processor brings spaces that do not indent.
  const spaced = source.replace(/[\u00a0\u2007\u202f]/g, ' ');
  // An example that is copied from a manual may bring its fences.
  const lines = spaced.replace(/^```\w* *$/gm, '').split('\n');
  if (lines.length > MAX_LINES)
    throw new Mistake(MAX_LINES + 1, `a shift may have at most ${MAX_LINES} lines`);
  const deep = lines.findIndex((line) => TOO_DEEP.test(line));
  if (deep >= 0) throw new Mistake(deep + 1, 'this is nested too deeply');

  const lineCounter = new LineCounter();
  const options = { schema: 'failsafe', lineCounter, prettyErrors: false } as const;
  const { contents, errors } = parseDocument(lines.join('\n'), options);
  const [error] = errors;
  if (error) {
    const problem = EXPLANATIONS[error.code] ?? `this is not YAML: ${error.message.slice(0, 120)}`;
    throw new Mistake(lineCounter.linePos(error.pos[0]).line, problem);
  }
  if (!contents) throw new Mistake(1, 'the file is empty');
  return new Field('the shift', contents, 1, lineCounter);
}
