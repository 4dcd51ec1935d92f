import type { Executable } from '../api';
import { hex } from './printer';

/** A message's last digit is its severity, and four times that is its condition code. */
const MESSAGES = {
  IEW0132: 'SYMBOL PRINTED IS AN UNRESOLVED EXTERNAL REFERENCE',
  IEW0123: 'NO MODULE IN THE INPUT',
  IEW0183: 'THE MODULE CANNOT BE PUT TOGETHER',
  IEW0201: 'WARNING',
  IEW0222: 'CARD PRINTED CONTAINS INVALID INPUT',
  IEW0234: 'INPUT MODULE IS DAMAGED',
  IEW0284: 'DDNAME PRINTED CANNOT BE OPENED',
  IEW0342: 'LIBRARY SPECIFIED DOES NOT CONTAIN MODULE',
  IEW0421: 'MEMBER NOT STORED UNDER THE NAME PRINTED',
  IEW0432: 'LIBRARY NAME PRINTED CANNOT BE OPENED, DD CARD MAY BE MISSING',
  IEW0461: 'SYMBOL PRINTED IS AN UNRESOLVED EXTERNAL REFERENCE, NCAL WAS SPECIFIED',
} as const;

/** LET makes a module executable in spite of this, but of nothing worse. */
export const LINK_ERROR = 8;
export const LINK_ABANDONED = 16;

const NAMES_PER_LINE = 10;

/** What the linkage editor or the loader has to say about one module. */
export class LinkReport {
  /** With carriage control. */
  readonly lines: string[] = [];
  conditionCode = 0;

  say(text: string): void {
    this.lines.push(` ${text}`);
  }

  problem(id: keyof typeof MESSAGES, subject: string, plain: string): void {
    this.conditionCode = Math.max(this.conditionCode, 4 * Number(id.at(-1)));
    this.lines.push(`0${id} ${subject && `${subject} - `}${MESSAGES[id]}`, `         ${plain}`);
  }

  map(executable: Executable): void {
    this.lines.push('0MODULE MAP', '0  NAME        ORIGIN  LENGTH');
    for (const { kind, name, address, sizeBytes } of executable.sections) {
      const shown = kind === 'common' ? `/${name}/` : name;
      this.say(`  ${shown.padEnd(10)}${hex(address, 8)}${hex(sizeBytes, 8)}`);
    }
    const names = [...executable.libraryNames].sort();
    for (let at = 0; at < names.length; at += NAMES_PER_LINE) {
      const row = names.slice(at, at + NAMES_PER_LINE).map((name) => name.padEnd(9));
      this.lines.push((at === 0 ? '0FROM THE LIBRARY' : '').padEnd(19) + row.join('').trimEnd());
    }
    this.lines.push(
      `0ENTRY POINT       ${executable.entry}`,
      ` TOTAL LENGTH      ${hex(executable.sizeBytes, 1)}`,
    );
  }
}
