/** The Dataway's signalling codes, which to the 360 are channel commands. */

export const CODE = {
  test: 0x00,
  write: 0x01,
  read: 0x02,
  writeLine: 0x05,
  readSecret: 0x06,
  rewind: 0x07,
  unload: 0x0f,
  writeTabs: 0x41,
  readTabs: 0x42,
  writeControl: 0x45,
  readControl: 0x46,
  /** The report has no way to tell that the light pen was lifted, so this code is our own. */
  readPen: 0x4a,
  illegal: 0x7f,
} as const;

/** What each of the central computer's codes does, and the most bytes that go with it. */
export const OPERATIONS = new Map<number, { name: string; maxBytes: number }>([
  [CODE.test, { name: 'test I/O', maxBytes: 0 }],
  [CODE.write, { name: 'write', maxBytes: 132 }],
  [CODE.read, { name: 'read, with echo', maxBytes: 80 }],
  [CODE.writeLine, { name: 'write, then CR LF', maxBytes: 132 }],
  [CODE.readSecret, { name: 'read, no echo', maxBytes: 80 }],
  [CODE.rewind, { name: 'rewind: start', maxBytes: 0 }],
  [CODE.unload, { name: 'unload: end', maxBytes: 0 }],
  [CODE.writeTabs, { name: 'write attention and tabs', maxBytes: 18 }],
  [CODE.readTabs, { name: 'read attention and tabs', maxBytes: 18 }],
  [CODE.writeControl, { name: 'write control', maxBytes: 6 }],
  [CODE.readControl, { name: 'read control', maxBytes: 6 }],
  [CODE.readPen, { name: 'read light pen', maxBytes: 6 }],
  [CODE.illegal, { name: 'illegal attention', maxBytes: 0 }],
]);

export const MAX_WRITE_BYTES = 132;
export const MAX_READ_BYTES = 80;

/** The remote computer's two codes. */
export const REMOTE = { attention: 0x05, status: 0x03 } as const;
export const MAX_DIAGNOSTIC_BYTES = 24;
/** The diagnostic data that starts task AEF02, which tells an interactive job of an attention. */
export const JOB_ATTENTION = Uint8Array.of(0xcf, 0x02);

/** The unit status of the channel status word. All but `busy` include channel end and device end. */
export const STATUS = { done: 0x0c, unitException: 0x0d, unitCheck: 0x0e, busy: 0x10 } as const;
export type Status = (typeof STATUS)[keyof typeof STATUS];

export const STATUS_NAMES: Record<Status, string> = {
  [STATUS.done]: 'OK',
  [STATUS.unitException]: 'UNIT EXCEPTION',
  [STATUS.unitCheck]: 'UNIT CHECK',
  [STATUS.busy]: 'BUSY',
};

/** The 360 sends ASCII with its eighth bit set. */
export const EIGHTH_BIT = 0x80;

export const marked = (codes: ArrayLike<number>): Uint8Array =>
  new Uint8Array(codes).map((code) => code | EIGHTH_BIT);

export const asciiBytes = (text: string): Uint8Array => Buffer.from(text, 'latin1');

export const asciiText = (bytes: Uint8Array): string =>
  String.fromCharCode(...bytes.map((byte) => byte & ~EIGHTH_BIT));

/** Control data is halfwords, the high byte first. */
export function halfwords(values: readonly number[]): Uint8Array {
  return Uint8Array.from(values.flatMap((value) => [value >> 8, value]));
}

export function readHalfwords(bytes: Uint8Array): number[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: bytes.length >> 1 }, (_, index) => view.getInt16(2 * index));
}
