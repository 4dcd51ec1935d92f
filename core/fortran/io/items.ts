/** List items as bytes. A format code takes an item's bits as they are, whatever its type. */

import { readDecimal, writeDecimal, type Decimal, type Range } from '../../media/hex-float';
import { Abend } from '../../os/abend';
import { ITEM_BYTES, type ItemType } from './api';

export type ListType = ItemType | 'text';
export type ItemKind = 'integer' | 'real' | 'logical' | 'text';

const KINDS: Record<ListType, ItemKind> = {
  I2: 'integer',
  I4: 'integer',
  R4: 'real',
  R8: 'real',
  C8: 'real',
  C16: 'real',
  L1: 'logical',
  L4: 'logical',
  text: 'text',
};

export const kindOf = (type: ListType): ItemKind => KINDS[type];
export const isComplex = (type: ListType): boolean => type === 'C8' || type === 'C16';

/** A window on `count` items of the program's storage. */
export function itemBytes(
  storage: Uint8Array,
  type: ListType,
  address: number,
  count: number,
): Uint8Array {
  const end = address + Math.max(count, 0) * (type === 'text' ? 1 : ITEM_BYTES[type]);
  if (address < 0 || end > storage.length) {
    throw new Abend('S0C4', "an input or output statement reaches outside the program's storage");
  }
  return storage.subarray(address, end);
}

/** The bytes in each of the items that `bytes` holds. */
export function sizeOf(type: ListType, bytes: Uint8Array): number {
  return type === 'text' ? bytes.length : ITEM_BYTES[type];
}

export function integerOf(item: Uint8Array): number {
  if (item.length === 1) return item[0]!;
  const high = (item[0]! << 24) | (item[1]! << 16);
  return item.length < 4 ? high >> 16 : high | (item[2]! << 8) | item[3]!;
}

/** False if the value is out of range, and the nearest one in range has been stored. */
export function setInteger(item: Uint8Array, value: number): boolean {
  const size = Math.min(item.length, 4);
  const least = size === 1 ? 0 : -(2 ** (8 * size - 1));
  const stored = Math.max(least, Math.min(value, least + 2 ** (8 * size) - 1));
  for (let index = 0; index < size; index++) item[index] = stored >> (8 * (size - 1 - index));
  return stored === value;
}

const word = new Uint8Array(4);

export function realOf(item: Uint8Array): Decimal {
  if (item.length >= 4) return readDecimal(item, 0, item.length >= 8 ? 8 : 4);
  word.fill(0).set(item);
  return readDecimal(word, 0, 4);
}

export function setReal(item: Uint8Array, value: Decimal): Range {
  if (item.length >= 4) return writeDecimal(item, 0, item.length >= 8 ? 8 : 4, value);
  const range = writeDecimal(word, 0, 4, value);
  item.set(word.subarray(0, item.length));
  return range;
}

export function logicalOf(item: Uint8Array): boolean {
  return item.some((byte) => byte !== 0);
}

export function setLogical(item: Uint8Array, value: boolean): void {
  item.fill(0);
  item[item.length - 1] = Number(value);
}
