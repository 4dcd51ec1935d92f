/** The two subtask tables of Appendix A, kept as their real bytes. */

import { decodeText, encodeText } from '../../media/ebcdic';
import { Setting } from '../../store/setting';
import type { Store } from '../../store/store';

const LOAD_FRESH = 0x1000;
/** The note names this option, but not its bit. */
const TO_ASCII = 0x0800;
/** The heading record's own status, as in the note's example. */
const HEADING_STATUS = 0x0100;
/** Of a 40-byte entry, the part that is the heading record starts here. */
const HEAD_BYTES = 14;
export const KEYWORD_LENGTH = 6;

export interface EntryHead {
  codeName: string;
  loadingName: string;
  fresh: boolean;
}

/** An entry of XMITO40's table, which has 20 bytes. */
export interface UpEntry extends EntryHead {
  ascii: boolean;
  keyword: string;
}

/** An entry of XMITO195's table, which has 40 bytes. */
export interface DownEntry extends EntryHead {
  jobName: string;
  recordBytes: number;
  dataSet: string;
}

const chars = (text: string, length: number): Uint8Array => encodeText(text.padEnd(length));
const halfword = (value: number): Uint8Array => Uint8Array.of(value >> 8, value & 0xff);
const textAt = (bytes: Buffer, at: number, length: number): string =>
  decodeText(bytes.subarray(at, at + length)).trimEnd();

function encodeHead({ codeName, loadingName, fresh }: EntryHead, options: number): Uint8Array[] {
  return [chars(codeName, 4), chars(loadingName, 8), halfword((fresh ? LOAD_FRESH : 0) | options)];
}

function decodeHead(bytes: Buffer): EntryHead {
  const fresh = (bytes.readUInt16BE(12) & LOAD_FRESH) !== 0;
  return { codeName: textAt(bytes, 0, 4), loadingName: textAt(bytes, 4, 8), fresh };
}

function encodeUpEntry(entry: UpEntry): Buffer {
  return Buffer.concat([
    ...encodeHead(entry, entry.ascii ? TO_ASCII : 0),
    chars(entry.keyword, KEYWORD_LENGTH),
  ]);
}

function decodeUpEntry(bytes: Buffer): UpEntry {
  const ascii = (bytes.readUInt16BE(12) & TO_ASCII) !== 0;
  return { ...decodeHead(bytes), ascii, keyword: textAt(bytes, HEAD_BYTES, KEYWORD_LENGTH) };
}

function encodeDownEntry(entry: DownEntry): Buffer {
  const { jobName, recordBytes, dataSet } = entry;
  const heading = [
    halfword(HEADING_STATUS),
    chars(jobName, 8),
    halfword(recordBytes),
    chars(dataSet, 8),
    chars('', 6),
  ];
  return Buffer.concat([...encodeHead(entry, 0), ...heading]);
}

function decodeDownEntry(bytes: Buffer): DownEntry {
  const heading = {
    jobName: textAt(bytes, 16, 8),
    recordBytes: bytes.readUInt16BE(24),
    dataSet: textAt(bytes, 26, 8),
  };
  return { ...decodeHead(bytes), ...heading };
}

export function headingRecord(entry: DownEntry): Uint8Array {
  return encodeDownEntry(entry).subarray(HEAD_BYTES);
}

/** A table whose entries are told apart by one of their fields. */
class Table<Entry> {
  private readonly entries: Setting<string[]>;

  constructor(
    store: Store,
    key: string,
    readonly encode: (entry: Entry) => Buffer,
    private readonly decode: (bytes: Buffer) => Entry,
    private readonly nameOf: (entry: Entry) => string,
    standard: Entry[],
  ) {
    this.entries = new Setting(store, key, this.asHex(standard));
  }

  all(): Entry[] {
    return this.entries.value.map((bytes) => this.decode(Buffer.from(bytes, 'hex')));
  }

  find(name: string): Entry | undefined {
    return this.all().find((entry) => this.nameOf(entry) === name);
  }

  /** Adds an entry, in place of any that has the same name. */
  put(entry: Entry): void {
    this.entries.value = this.asHex([...this.without(this.nameOf(entry)), entry]);
  }

  remove(name: string): void {
    this.entries.value = this.asHex(this.without(name));
  }

  private without(name: string): Entry[] {
    return this.all().filter((entry) => this.nameOf(entry) !== name);
  }

  private asHex(entries: Entry[]): string[] {
    return entries.map((entry) => this.encode(entry).toString('hex'));
  }
}

const STANDARD_UP: UpEntry[] = [
  { codeName: 'FAXX', loadingName: 'FXPK', fresh: true, ascii: false, keyword: 'FAX' },
  { codeName: 'TRAN', loadingName: 'TRANPK', fresh: false, ascii: true, keyword: 'TRAN' },
  { codeName: 'KCRT', loadingName: 'KCRTPK', fresh: false, ascii: false, keyword: 'KCRT' },
  { codeName: 'CATL', loadingName: 'CATALPK', fresh: true, ascii: false, keyword: 'CATALS' },
];

const STANDARD_DOWN: DownEntry[] = [
  {
    codeName: 'RAW1',
    loadingName: 'RAWD',
    fresh: true,
    jobName: 'WW1RAW1',
    recordBytes: 2080,
    dataSet: 'DOWNDAT1',
  },
];

/** Both 40s run from the same tables. */
export class SubtaskTables {
  /** By the first six characters of a keyword. */
  readonly up: Table<UpEntry>;
  /** By the user code's name. */
  readonly down: Table<DownEntry>;

  constructor(store: Store) {
    this.up = new Table(
      store,
      'link.xmito40',
      encodeUpEntry,
      decodeUpEntry,
      (entry) => entry.keyword,
      STANDARD_UP,
    );
    this.down = new Table(
      store,
      'link.xmito195',
      encodeDownEntry,
      decodeDownEntry,
      (entry) => entry.codeName,
      STANDARD_DOWN,
    );
  }
}
