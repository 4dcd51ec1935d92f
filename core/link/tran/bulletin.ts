/**
 * TRAN records have 1280 characters. A bulletin starts a record with a 40-character prefix: an
 * apostrophe, a priority digit, a five-digit catalog number and blanks. Then comes its heading.
 * `<<@` is CR CR LF, `>` ends a record that continues, and `%` ends the bulletin.
 */

import { Malformed } from '../upstairs/collecting-code';
import { skipPadding } from '../upstairs/padding';

export const RECORD_CHARACTERS = 1280;
export const CHECKOUT_CATALOG = '00421';
/** The most characters that a teletype prints on one line. */
export const LINE_CHARACTERS = 69;
const PREFIX_CHARACTERS = 40;
const MAX_BULLETIN_CHARACTERS = 100_000;
const PREFIX = /^'(\d)(\d{5}) {33}/;
const INNER_PREFIX = /'\d{6} {33}/;
const HEADING = /^[A-Z]{4}\d{0,2} {1,3}[A-Z]{4} \d{6}/;

export interface Bulletin {
  priority: number;
  catalog: string;
  /** The heading, then the rest. Lines end in a line feed. */
  text: string;
}

const shown = (text: string): string => text.replace(/\p{Cc}/gu, '.').trimEnd();

function finish({ priority, catalog, text }: Bulletin): Bulletin {
  const lines = text
    .replace(/\p{Cc}/gu, ' ')
    .replace(/^(?:<*@| )+/, '')
    .split(/<*@/)
    .map((line) => line.replaceAll('<', '').trimEnd());
  if (!HEADING.test(lines[0]!)) {
    throw new Malformed(
      `the heading of catalog number ${catalog}, "${lines[0]!.slice(0, 24)}", is not like TTAAii KWBC YYGGgg`,
    );
  }
  return { priority, catalog, text: `${lines.join('\n').trimEnd()}\n` };
}

/** Puts bulletins together from records. */
export class BulletinReader {
  readonly bulletins: Bulletin[] = [];
  private open: Bulletin | null = null;

  /** A block holds one record, or several if it is longer than one. */
  takeBlock(block: string): void {
    for (let at = 0; at < block.length; at += RECORD_CHARACTERS)
      this.take(block.slice(at, at + RECORD_CHARACTERS));
  }

  end(): void {
    if (this.open)
      throw new Malformed(
        `the bulletin for catalog number ${this.open.catalog} has no % to end it`,
      );
    if (this.bulletins.length === 0) throw new Malformed('it holds no bulletin');
  }

  /** Blocked cards put further bulletins in what is otherwise padding. Nothing else may stand there. */
  private take(record: string): void {
    if (!this.open && /^[ \0]*$/.test(record)) return;
    for (let at = 0; at < record.length;) {
      const end = at + this.takePart(record.slice(at));
      at = skipPadding(record, end);
      if (at === record.length || (!this.open && PREFIX.test(record.slice(at)))) continue;
      const { catalog } = this.open ?? this.bulletins.at(-1)!;
      const rest = shown(record.slice(at, at + PREFIX_CHARACTERS));
      const [mark, what] = this.open ? ['>', 'a record'] : ['%', 'the bulletin'];
      throw new Malformed(
        `the ${mark} in position ${end} ends ${what} of catalog number ${catalog}, and what follows it, "${rest}", ` +
          (this.open ? 'would be lost' : 'is not the prefix of another'),
      );
    }
  }

  /** Takes the text up to the first `>` or `%`, and returns its length with that mark. */
  private takePart(part: string): number {
    const [prefix = '', priority, catalog] = PREFIX.exec(part) ?? [];
    if (!prefix && !this.open) {
      const start = shown(part.slice(0, PREFIX_CHARACTERS));
      throw new Malformed(
        `"${start}" is not a prefix: an apostrophe, a priority digit, five digits and 33 blanks`,
      );
    }
    // Some programs repeat the prefix on a record that continues.
    if (prefix && this.open && this.open.catalog !== catalog) this.end();
    const open = (this.open ??= { priority: Number(priority), catalog: catalog!, text: '' });
    const end = part.search(/[>%]/);
    if (end < 0)
      throw new Malformed(`a record of catalog number ${open.catalog} ends with neither > nor %`);
    const body = part.slice(prefix.length, end);
    // The next bulletin would go out as part of this one, on this one's circuits.
    if (INNER_PREFIX.test(body)) this.end();
    open.text += body;
    if (open.text.length > MAX_BULLETIN_CHARACTERS) {
      throw new Malformed(
        `catalog number ${open.catalog} runs past ${MAX_BULLETIN_CHARACTERS} characters`,
      );
    }
    if (part[end] === '%') {
      this.bulletins.push(finish(open));
      this.open = null;
    }
    return end + 1;
  }
}

/** The records of a bulletin, without their padding. */
export function writeBulletin({ priority, catalog, text }: Bulletin): string[] {
  const whole = `'${priority}${catalog}`.padEnd(PREFIX_CHARACTERS) + text.replaceAll('\n', '<<@');
  const pieces = whole.match(new RegExp(`.{1,${RECORD_CHARACTERS - 1}}`, 'g'))!;
  return pieces.map((piece, index) => piece + (index === pieces.length - 1 ? '%' : '>'));
}
