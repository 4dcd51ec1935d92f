/**
 * Object decks and load modules, as 80-byte EBCDIC cards. Both hold source, which is compiled again
 * at load, so a stored module can never carry code for the host. Users keep them for ever: a change
 * to this layout needs a new version number, and version 01 must still be read.
 *
 *     +OBJ 01 name     M first   count      one program unit; S for M if it is not a main program
 *     ...that many source cards...
 *     +END checksum
 *
 *     +MOD 01 entry    X count              a load module; N for X if it is not executable
 *     ...that many object modules...
 *     +END checksum
 *
 * A checksum is the CRC-32 of every card from the heading up to its +END.
 */

import { crc32 } from 'node:zlib';
import { concatBytes } from '../../media/bytes';
import { CARD_COLUMNS } from '../../media/deck';
import { decodeText, encodeText } from '../../media/ebcdic';

export interface ObjectModule {
  readonly name: string;
  readonly isMain: boolean;
  /** The line of the first card in the source that it was compiled from. */
  readonly firstLine: number;
  readonly cards: readonly Uint8Array[];
}

export interface LoadModule {
  readonly entry: string;
  readonly executable: boolean;
  readonly modules: readonly ObjectModule[];
}

/** The message says what is wrong, and leaves it to the caller to say with what. */
export class DamagedModule extends Error {}

const VERSION = '01';
const OBJECT_HEADING = /^\+OBJ 01 (.{8}) ([MS]) (\d{7}) (\d{7}) *$/;
const LOAD_HEADING = /^\+MOD 01 (.{8}) ([XN]) (\d{7}) *$/;

const card = (text: string) => encodeText(text.padEnd(CARD_COLUMNS));
const digits = (value: number) => String(value).padStart(7, '0');
const nameField = (name: string) => name.padEnd(8).slice(0, 8);

function endCard(cards: readonly Uint8Array[]): Uint8Array {
  const checksum = cards.reduce((sum, each) => crc32(each, sum), 0);
  return card(`+END ${checksum.toString(16).toUpperCase().padStart(8, '0')}`);
}

export function objectDeck({ name, isMain, firstLine, cards }: ObjectModule): Uint8Array[] {
  const heading = `+OBJ ${VERSION} ${nameField(name)} ${isMain ? 'M' : 'S'}`;
  const deck = [card(`${heading} ${digits(firstLine)} ${digits(cards.length)}`), ...cards];
  return [...deck, endCard(deck)];
}

/** Cut into records of at most `recordBytes`, which need not be a whole number of cards. */
export function loadModuleRecords(module: LoadModule, recordBytes: number): Uint8Array[] {
  const { entry, executable, modules } = module;
  const heading = `+MOD ${VERSION} ${nameField(entry)} ${executable ? 'X' : 'N'}`;
  const deck = [card(`${heading} ${digits(modules.length)}`), ...modules.flatMap(objectDeck)];
  return cut(concatBytes([...deck, endCard(deck)]), recordBytes);
}

function cut(bytes: Uint8Array, length: number): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / length) }, (_, index) =>
    bytes.subarray(index * length, (index + 1) * length),
  );
}

export function kindOfModule(record: Uint8Array | undefined): 'object' | 'load' | null {
  const mark = record && decodeText(record.subarray(0, 5));
  return mark === '+OBJ ' ? 'object' : mark === '+MOD ' ? 'load' : null;
}

/** The cards of a data set or a member, however it is blocked. */
export function cardsOf(records: readonly Uint8Array[]): Uint8Array[] {
  if (kindOfModule(records[0]) === 'load') return cut(concatBytes(records), CARD_COLUMNS);
  return records.flatMap((record) =>
    record.length > CARD_COLUMNS ? cut(record, CARD_COLUMNS) : [padCard(record)],
  );
}

/** Columns after the 80th are dropped, and missing ones are blank. */
export function padCard(record: Uint8Array): Uint8Array {
  return record.length === CARD_COLUMNS ? record : card(decodeText(record).slice(0, CARD_COLUMNS));
}

/** Reads modules from cards, which may have other things between them. */
export class ModuleReader {
  /** The next card, from 0. */
  at = 0;

  constructor(private readonly cards: readonly Uint8Array[]) {}

  objectModule(): ObjectModule {
    const start = this.at;
    const [, name, mark, firstLine, count] = this.heading(OBJECT_HEADING);
    const cards = this.cards.slice(this.at, (this.at += Number(count)));
    this.end(start, `object module ${name!.trim()}`);
    return { name: name!.trim(), isMain: mark === 'M', firstLine: Number(firstLine), cards };
  }

  loadModule(): LoadModule {
    const start = this.at;
    const [, entry, mark, count] = this.heading(LOAD_HEADING);
    const modules: ObjectModule[] = [];
    while (modules.length < Number(count)) modules.push(this.objectModule());
    this.end(start, 'the load module');
    return { entry: entry!.trim(), executable: mark === 'X', modules };
  }

  private heading(pattern: RegExp): RegExpExecArray {
    const heading = this.cards[this.at++];
    if (!heading) throw new DamagedModule('it ends before its last object module');
    const text = decodeText(heading);
    const fields = pattern.exec(text);
    if (fields) return fields;
    const version = /^\+(?:OBJ|MOD) (\d\d) /.exec(text)?.[1];
    throw new DamagedModule(
      version && version > VERSION
        ? `it is in format ${version}, which needs a later Nightshift`
        : `card ${this.at} is not the heading that belongs there`,
    );
  }

  private end(start: number, what: string): void {
    const found = this.cards[this.at];
    if (!found) throw new DamagedModule(`${what} is cut short`);
    if (decodeText(found) !== decodeText(endCard(this.cards.slice(start, this.at++)))) {
      throw new DamagedModule(`${what} fails its checksum: a card is changed, missing or moved`);
    }
  }
}
