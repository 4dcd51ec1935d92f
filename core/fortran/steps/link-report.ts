import type { Executable } from '../api';
import { hex } from './printer';

/** Each message's condition code and words. Those that the linkage editor did not have are NSH. */
const MESSAGES = {
  IEW0123: [12, 'NO MODULE IN THE INPUT'],
  IEW0132: [8, 'SYMBOL PRINTED IS AN UNRESOLVED EXTERNAL REFERENCE'],
  IEW0284: [16, 'DDNAME PRINTED CANNOT BE OPENED'],
  IEW0302: [8, 'CARD PRINTED CONTAINS INVALID INPUT'],
  IEW0342: [8, 'LIBRARY SPECIFIED DOES NOT CONTAIN MODULE'],
  IEW0421: [4, 'MEMBER NOT STORED UNDER THE NAME PRINTED'],
  IEW0432: [8, 'LIBRARY NAME PRINTED CANNOT BE OPENED, DD CARD MAY BE MISSING'],
  IEW0461: [4, 'SYMBOL PRINTED IS AN UNRESOLVED EXTERNAL REFERENCE, NCAL WAS SPECIFIED'],
  NSH550I: [12, 'THE MODULE CANNOT BE PUT TOGETHER'],
  NSH551I: [4, 'WARNING'],
  NSH552I: [16, 'INPUT MODULE IS DAMAGED'],
  NSH553I: [4, 'MEMBER NOT STORED UNDER THE NAME PRINTED'],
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
    const [code, words] = MESSAGES[id];
    this.conditionCode = Math.max(this.conditionCode, code);
    this.lines.push(`0${id} ${subject && `${subject} - `}${words}`, `         ${plain}`);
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
