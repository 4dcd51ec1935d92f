/** Symbolic parameters: `&NAME`, and `&NAME.` where a letter or a period is to follow. */

import { MAX_OPERAND_LENGTH, MAX_SYMBOL_LENGTH } from './limits';
import { readName, wrong, type Parameter } from './parameters';
import { JclError } from './report';
import type { Operands, Statement } from './statements';
import { unquote } from './syntax';

const TOKENS = /'|&&|&([A-Z@#$][A-Z0-9@#$]{0,7})\.?/g;
const SUBSTITUTION = 'IEF653I SUBSTITUTION JCL - ';
/** As much as fits on the printer's line after the message's own text. */
const SUBSTITUTION_COLUMNS = 100;

/** The symbols of the job, or of one call of a procedure, which also sees its caller's. */
export class Symbols {
  private readonly values = new Map<string, string>();
  private readonly used = new Set<string>();

  constructor(private readonly outer: Symbols | null = null) {}

  define(name: string, value: string): void {
    this.values.set(name, value);
  }

  assign(parameter: Parameter): void {
    if (parameter.keyword === '') throw wrong(parameter, 'positional', 'NAME=value was expected');
    const { value } = parameter;
    const text = /^'.*'$/s.test(value) ? unquote(value) : value;
    if (text.length > MAX_SYMBOL_LENGTH) {
      throw wrong(parameter, 'tooLong', `a symbol may hold ${MAX_SYMBOL_LENGTH} characters`);
    }
    this.define(readName(parameter, parameter.keyword), text);
  }

  wasUsed(name: string): boolean {
    return this.used.has(name);
  }

  /** Lists the result under the statement. A symbol with no value stays: it may be `DSN=&TEMP`. */
  substitute(statement: Statement): Operands {
    const { operands } = statement;
    const edits: { at: number; length: number; source: number; sourceLength: number }[] = [];
    let quoted = false;
    let growth = 0;
    const text = operands.text.replace(
      TOKENS,
      (token, name: string | undefined, source: number) => {
        if (token === "'") quoted = !quoted;
        const found = name === undefined ? undefined : this.find(name);
        if (found === undefined) return token;
        const value = quoted ? found.replace(/''?/g, "''") : found;
        edits.push({
          at: source + growth,
          length: value.length,
          source,
          sourceLength: token.length,
        });
        growth += value.length - token.length;
        if (operands.text.length + growth > MAX_OPERAND_LENGTH) {
          const plain = `With its symbols replaced, the statement is over ${MAX_OPERAND_LENGTH} characters.`;
          throw new JclError(operands.placeOf(source), 'limit', plain);
        }
        return value;
      },
    );
    if (edits.length === 0) return operands;

    for (let at = 0; at < text.length; at += SUBSTITUTION_COLUMNS) {
      const part = text.slice(at, at + SUBSTITUTION_COLUMNS);
      statement.cards.at(-1)!.remarks.push((SUBSTITUTION + part).trimEnd());
    }
    return {
      text,
      placeOf(offset) {
        const edit = edits.findLast(({ at }) => at <= offset);
        if (!edit) return operands.placeOf(offset);
        const beyond = offset - edit.at - edit.length;
        return operands.placeOf(edit.source + (beyond < 0 ? 0 : edit.sourceLength + beyond));
      },
    };
  }

  private find(name: string): string | undefined {
    this.used.add(name);
    return this.values.get(name) ?? this.outer?.find(name);
  }
}
