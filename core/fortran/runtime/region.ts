/**
 * The program's storage as the host sees it, with its bytes in the 360's order. The WebAssembly
 * memory holds them backwards.
 */

import { decodeText } from '../../media/ebcdic';
import { readHexFloat, writeHexFloat } from '../../media/hex-float';
import { Abend } from '../../os/abend';
import type { Storage } from '../api';
import { BASE, PAGE_BYTES, TOP } from '../wasm/memory-map';
import { fillUnits } from '../wasm/short-float';
import { engine, type Memory } from './engine';

export class Region implements Storage {
  readonly memory: Memory;
  /** The whole WebAssembly memory. Both are replaced when the region grows. */
  bytes!: Uint8Array;
  view!: DataView;

  /** `lowest` is the first address in use. The region starts at the page that holds it. */
  constructor(private lowest: number) {
    this.memory = new engine.Memory({ initial: this.pagesNeeded });
    this.takeViews();
    fillUnits(this.view);
  }

  allocate(sizeBytes: number): number {
    const address = this.lowest - Math.ceil(sizeBytes / 8) * 8;
    if (!(sizeBytes >= 0 && address >= 0)) {
      throw new Abend('S80A', 'The program needs more storage than a 360 can address.');
    }
    this.lowest = address;
    const pages = this.pagesNeeded - this.bytes.length / PAGE_BYTES;
    if (pages > 0) this.memory.grow(pages);
    this.takeViews();
    this.write(address, new Uint8Array(sizeBytes));
    return address;
  }

  /** Where the last of these bytes is in the WebAssembly memory. */
  offsetOf(address: number, length: number): number {
    const offset = BASE + TOP - address - length;
    if (length >= 0 && offset >= BASE && offset + length <= this.bytes.length) return offset;
    throw new Abend('S0C4', "An argument or an item of a list is outside the program's storage.");
  }

  read(address: number, length: number): Uint8Array {
    const offset = this.offsetOf(address, length);
    return this.bytes.slice(offset, offset + length).reverse();
  }

  write(address: number, bytes: Uint8Array): void {
    const offset = this.offsetOf(address, bytes.length);
    this.bytes.set(bytes, offset);
    this.bytes.subarray(offset, offset + bytes.length).reverse();
  }

  text(address: number, length: number): string {
    return decodeText(this.read(address, length));
  }

  integer(address: number): number {
    return this.view.getInt32(this.offsetOf(address, 4), true);
  }

  setInteger(address: number, value: number): void {
    this.view.setInt32(this.offsetOf(address, 4), value, true);
  }

  halfword(address: number): number {
    return this.view.getInt16(this.offsetOf(address, 2), true);
  }

  setHalfword(address: number, value: number): void {
    this.view.setInt16(this.offsetOf(address, 2), value, true);
  }

  real(address: number): number {
    return readHexFloat(this.read(address, 4), 0, 4);
  }

  setReal(address: number, value: number): void {
    this.write(address, hexFloat(value, 4));
  }

  double(address: number): number {
    return readHexFloat(this.read(address, 8), 0, 8);
  }

  setDouble(address: number, value: number): void {
    this.write(address, hexFloat(value, 8));
  }

  private get pagesNeeded(): number {
    return Math.ceil((BASE + TOP - this.lowest) / PAGE_BYTES);
  }

  private takeViews(): void {
    this.bytes = new Uint8Array(this.memory.buffer);
    this.view = new DataView(this.memory.buffer);
  }
}

export function hexFloat(value: number, size: 4 | 8): Uint8Array {
  const bytes = new Uint8Array(size);
  writeHexFloat(bytes, 0, size, value);
  return bytes;
}
