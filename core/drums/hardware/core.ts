/** Main storage, as a channel reaches it. */

import type { Storage } from '../../fortran/api';
import { Abend } from '../../os/abend';

/** Words are big-endian. What `read` gives is good only until the next write. */
export type Core = Pick<Storage, 'read' | 'write' | 'integer' | 'setInteger'>;

/** The 24 bits of a word that hold an address. */
export const ADDRESS_MASK = 0xff_ffff;

/** A region that is one plain run of bytes. */
export class FlatCore implements Core {
  private readonly bytes: Uint8Array;
  private readonly view: DataView;

  constructor(buffer: ArrayBuffer) {
    this.bytes = new Uint8Array(buffer);
    this.view = new DataView(buffer);
  }

  read(address: number, length: number): Uint8Array {
    return this.bytes.subarray(this.checked(address, length), address + length);
  }

  write(address: number, bytes: Uint8Array): void {
    this.bytes.set(bytes, this.checked(address, bytes.length));
  }

  integer(address: number): number {
    return this.view.getInt32(this.checked(address, 4));
  }

  setInteger(address: number, value: number): void {
    this.view.setInt32(this.checked(address, 4), value);
  }

  private checked(address: number, length: number): number {
    if (address >= 0 && address + length <= this.bytes.length) return address;
    throw new Abend('S0C4', "an address is outside the program's storage");
  }
}
