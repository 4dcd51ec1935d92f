/** Merges changes into card images by their sequence numbers. Nothing here reads or writes. */

import { BLANK, encodeText } from '../../media/ebcdic';
import { ControlError } from './control-cards';

export const OUT_OF_SEQUENCE = 'IEB806I STATEMENT SEQUENCE ERROR.';
const ZERO = 0xf0;

export interface SequenceField {
  /** The offset of the sequence field in a record, from 0. */
  start: number;
  length: number;
}

export interface Numbering {
  next: number;
  increment: number;
}

/** A sequence number in a form that compares in EBCDIC order. */
type Key = string;

/** `card` is its place in the control data set, for messages. */
export type Detail = { card: number } & (
  | { kind: 'data'; record: Uint8Array }
  | { kind: 'delete'; first: Key; last: Key }
  | { kind: 'number'; numbering: Numbering; range: { first: Key; last: Key } | null }
  | { kind: 'insert'; numbering: Numbering; after: Key }
);

/** The new master is the lines that are neither DELETED nor REPLACED. */
export interface UpdateLine {
  record: Uint8Array;
  change: 'INSERTED' | 'REPLACEMENT' | 'REPLACED' | 'DELETED' | 'RENUMBERED' | null;
}

export function sequenceKey(digits: Uint8Array): Key {
  return String.fromCharCode(...digits.map((byte) => (byte === BLANK ? ZERO : byte)));
}

export function newMaster(lines: UpdateLine[]): Uint8Array[] {
  return lines.flatMap(({ record, change }) =>
    change === 'DELETED' || change === 'REPLACED' ? [] : [record],
  );
}

/** The data cards of an ADD or REPL, numbered from each NUMBER statement on. */
export function enterRecords(details: Detail[], field: SequenceField): UpdateLine[] {
  let numbering: Numbering | null = null;
  const lines: UpdateLine[] = [];
  for (const detail of details) {
    if (detail.kind === 'number') numbering = { ...detail.numbering };
    if (detail.kind !== 'data') continue;
    const record = numbering ? numbered(detail.record, field, numbering) : detail.record;
    lines.push({ record, change: null });
  }
  return lines;
}

/** The details must come in ascending order, since the old master is passed once. */
export function changeRecords(
  old: readonly Uint8Array[],
  details: Detail[],
  field: SequenceField,
  replaceFrom = 0,
): UpdateLine[] {
  const lines: UpdateLine[] = [];
  const keyOf = (record: Uint8Array) => sequenceKey(digitsOf(record, field));
  let next = 0;
  /** The highest old number that a detail has dealt with, and the last new number written. */
  let reached: Key = '';
  let written: Key = '';
  /** `through` is null for all that follows. Past it, records are numbered only to keep order. */
  let active: { numbering: Numbering; through: Key | null } | null = null;
  let inserting = false;

  const put = (given: Uint8Array, change: UpdateLine['change'], always = false): void => {
    const key = keyOf(given);
    if (!always && active?.through && key > active.through && key > written) active = null;
    const record = active ? numbered(given, field, active.numbering) : given;
    written = keyOf(record);
    lines.push({ record, change: change ?? (written === key ? null : 'RENUMBERED') });
  };
  const nextKey = () => (next < old.length ? keyOf(old[next]!) : null);
  const advanceTo = (key: Key, card: number, mayRepeat = false): void => {
    if (key < reached || (key === reached && !mayRepeat)) {
      throw new ControlError(
        OUT_OF_SEQUENCE,
        `Card ${card} of SYSIN: its sequence number is not above the one before.`,
      );
    }
    while (next < old.length && nextKey()! < key) put(old[next++]!, null);
  };

  for (const detail of details) {
    const { card } = detail;
    const notFound = (message: string) =>
      new ControlError(
        message,
        `Card ${card} of SYSIN: the old master has no record with that sequence number.`,
      );
    if (detail.kind !== 'data') inserting = detail.kind === 'insert';

    if (detail.kind === 'delete') {
      advanceTo(detail.first, card);
      if (next === old.length || nextKey()! > detail.last)
        throw notFound('IEB810I DELETE RANGE INVALID');
      while (next < old.length && nextKey()! <= detail.last)
        lines.push({ record: old[next++]!, change: 'DELETED' });
      reached = detail.last;
    } else if (detail.kind === 'number') {
      if (detail.range) advanceTo(detail.range.first, card);
      active = { numbering: { ...detail.numbering }, through: detail.range?.last ?? null };
    } else if (detail.kind === 'insert') {
      advanceTo(detail.after, card, true);
      if (nextKey() === detail.after) put(old[next++]!, null);
      else if (reached !== detail.after) throw notFound('IEB811I NUMBER RANGE INVALID');
      reached = detail.after;
      active = { numbering: { ...detail.numbering }, through: detail.after };
    } else if (digitsOf(detail.record, field).every((byte) => byte === BLANK)) {
      if (inserting) put(detail.record, 'INSERTED', true);
      else if (detail.record.some((byte) => byte !== BLANK)) {
        const columns = `${field.start + 1} to ${field.start + field.length}`;
        const plain = `Card ${card} of SYSIN needs a sequence number in columns ${columns}, or ./ NUMBER with INSERT=YES before it.`;
        throw new ControlError(OUT_OF_SEQUENCE, plain);
      }
    } else {
      const key = keyOf(detail.record);
      inserting = false;
      advanceTo(key, card);
      reached = key;
      if (nextKey() !== key) put(detail.record, 'INSERTED');
      else {
        const replaced = old[next++]!;
        lines.push({ record: replaced, change: 'REPLACED' });
        put(
          detail.record.map((byte, at) => (at < replaceFrom ? (replaced[at] ?? BLANK) : byte)),
          'REPLACEMENT',
        );
      }
    }
  }
  while (next < old.length) put(old[next++]!, null);
  return lines;
}

function digitsOf(record: Uint8Array, { start, length }: SequenceField): Uint8Array {
  return record.subarray(start, start + length);
}

function numbered(
  record: Uint8Array,
  { start, length }: SequenceField,
  numbering: Numbering,
): Uint8Array {
  const digits = String(numbering.next).padStart(length, '0');
  if (digits.length > length) {
    const plain = `The sequence number ${digits} does not fit in ${length} columns.`;
    throw new ControlError('IEB811I NUMBER RANGE INVALID', plain);
  }
  numbering.next += numbering.increment;
  const copy = new Uint8Array(Math.max(record.length, start + length)).fill(BLANK);
  copy.set(record);
  copy.set(encodeText(digits), start);
  return copy;
}
