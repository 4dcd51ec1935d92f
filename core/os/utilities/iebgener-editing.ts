/** IEBGENER's control statements, and what they do to a record. */

import { BLANK, encodeText } from '../../media/ebcdic';
import { MAX_BLKSIZE } from '../../media/records';
import { subparameters, unquote } from '../jcl/syntax';
import { Operands, unknownOperation, type ControlStatement } from './control-cards';

export const OPERATIONS = ['GENERATE', 'MEMBER', 'RECORD', 'LABELS'];

const INVALID = 'IEB303I INVALID CONTROL STATEMENT';
const INCONSISTENT = 'IEB349I INCONSISTENT PARAMETERS IN FIELD OR IDENT';
const DEFAULT_FIELD_BYTES = 80;
const MAX_FIELDS = 4095;

/** Positions count from 0, and in a variable-length record from its first data byte. */
interface Field {
  length: number;
  source: number | Uint8Array;
  convert: (bytes: Uint8Array) => Uint8Array;
  to: number;
}

/** A run of input records that are edited alike. */
export interface RecordGroup {
  /** The member that it begins, then that member's aliases. Empty if it begins none. */
  names: string[];
  /** What its last record holds. Null if it runs to the end of the input. */
  last: { text: Uint8Array; at: number } | null;
  fields: Field[];
}

const CONVERSIONS: Record<string, Field['convert']> = {
  /** Packed to zoned decimal: the sign becomes the last digit's zone. */
  PZ(packed) {
    const nibbles = [...packed].flatMap((byte) => [byte >> 4, byte & 15]);
    const sign = nibbles.pop()!;
    return Uint8Array.from(
      nibbles,
      (digit, at) => ((at === nibbles.length - 1 ? sign : 15) << 4) | digit,
    );
  },
  ZP(zoned) {
    const nibbles = [
      ...(zoned.length % 2 ? [] : [0]),
      ...zoned.map((byte) => byte & 15),
      zoned.at(-1)! >> 4,
    ];
    return Uint8Array.from(
      { length: nibbles.length / 2 },
      (_, at) => (nibbles[2 * at]! << 4) | nibbles[2 * at + 1]!,
    );
  },
  /** The 026 keypunch's FORTRAN characters to the 029's. */
  HE: (bytes) => bytes.map((byte) => EBCDIC_FOR_H_SET[H_SET.indexOf(byte)] ?? byte),
};
const H_SET = encodeText('%<&#@');
const EBCDIC_FOR_H_SET = encodeText("()+='");

/** With no statements, the one group is the whole input, unchanged. */
export function recordGroups(statements: ControlStatement[]): RecordGroup[] {
  const groups: RecordGroup[] = [];
  /** A MEMBER statement's group, until a RECORD statement describes it. */
  let awaiting: RecordGroup | null = null;
  let fieldCount = 0;
  const begin = (operands: Operands, names: string[]): RecordGroup => {
    if (groups.at(-1)?.last === null) {
      const cause = 'the group before this one needs RECORD IDENT= to say where it ends';
      throw operands.wrong(cause, 'IEB348I PRECEDING MEMBER REQUIRES "IDENT"');
    }
    if (names.length > 0 && groups[0]?.names.length === 0) {
      throw operands.wrong('the first MEMBER statement must come before any RECORD statement');
    }
    groups.push({ names, last: null, fields: [] });
    return groups.at(-1)!;
  };

  for (const statement of statements) {
    const taking = (...allowed: string[]) => new Operands(statement, allowed, INVALID);
    switch (statement.operation) {
      case 'GENERATE':
        taking('MAXNAME=', 'MAXFLDS=', 'MAXGPS=', 'MAXLITS=');
        break;
      case 'LABELS':
        taking('DATA=');
        break;
      case 'MEMBER': {
        const operands = taking('NAME=');
        const names = subparameters(operands.required('NAME'));
        awaiting = begin(
          operands,
          names.map((name) => operands.memberName(name)),
        );
        break;
      }
      case 'RECORD': {
        const operands = taking('IDENT=', 'FIELD=');
        const group: RecordGroup = awaiting ?? begin(operands, []);
        awaiting = null;
        const ident = operands.optional('IDENT');
        group.last = ident ? readIdent(operands, ident) : null;
        group.fields = operands.all('FIELD').map((field) => readField(operands, field));
        fieldCount += group.fields.length;
        if (fieldCount > MAX_FIELDS) throw operands.wrong(`there may be ${MAX_FIELDS} fields`);
        break;
      }
      default:
        throw unknownOperation(statement, OPERATIONS, INVALID);
    }
  }
  return groups.length > 0 ? groups : [{ names: [], last: null, fields: [] }];
}

function readLiteral(operands: Operands, text: string, length: string): Uint8Array {
  const literal = encodeText(unquote(text));
  if (
    literal.length > 0 &&
    (!length || literal.length === operands.number(length, 1, MAX_BLKSIZE))
  ) {
    return literal;
  }
  throw operands.wrong(
    `${text} has ${literal.length} characters, not ${length || '1 or more'}`,
    INCONSISTENT,
  );
}

function readIdent(operands: Operands, value: string): RecordGroup['last'] {
  const [length = '', text = '', at = ''] = subparameters(value);
  return { text: readLiteral(operands, text, length), at: operands.number(at, 1, MAX_BLKSIZE) - 1 };
}

function readField(operands: Operands, value: string): Field {
  const [length = '', from = '', conversion = '', to = '', ...extra] = subparameters(value);
  const convert = conversion ? CONVERSIONS[conversion] : (bytes: Uint8Array) => bytes;
  if (!convert || extra.length > 0) {
    throw operands.wrong(
      `write FIELD=(length,from,conversion,to), the conversion being PZ, ZP, HE or nothing`,
    );
  }
  const position = (text: string) => operands.number(text || '1', 1, MAX_BLKSIZE) - 1;
  return {
    length: length ? operands.number(length, 1, MAX_BLKSIZE) : DEFAULT_FIELD_BYTES,
    source: from[0] === "'" ? readLiteral(operands, from, length) : position(from),
    convert,
    to: position(to),
  };
}

export function endsGroup({ last }: RecordGroup, record: Uint8Array): boolean {
  return last?.text.every((byte, index) => record[last.at + index] === byte) ?? false;
}

/** What no field fills is blank, and so is what a field reads beyond the end of the record. */
export function edit({ fields }: RecordGroup, record: Uint8Array): Uint8Array {
  if (fields.length === 0) return record;
  const pieces = fields.map(({ length, source, convert, to }) => {
    if (typeof source !== 'number') return { bytes: convert(source), to };
    const bytes = new Uint8Array(length).fill(BLANK);
    bytes.set(record.subarray(source, source + length));
    return { bytes: convert(bytes), to };
  });
  const edited = new Uint8Array(Math.max(...pieces.map(({ bytes, to }) => to + bytes.length))).fill(
    BLANK,
  );
  for (const { bytes, to } of pieces) edited.set(bytes, to);
  return edited;
}
