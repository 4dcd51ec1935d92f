/** A job as the converter leaves it: procedures expanded, overrides applied, references resolved. */

/** A card and the line of the user's file that it came from. */
export interface Card {
  /** 80 bytes of EBCDIC. */
  readonly bytes: Uint8Array;
  readonly line: number;
}

export interface JclMessage {
  /** An error keeps the whole job from running; a note does not. */
  severity: 'error' | 'note';
  /** The line in the user's file. For a catalogued procedure's card, that of the EXEC card. */
  line: number;
  column: number;
  /** The period's message, such as `IEF630I UNIDENTIFIED KEYWORD ON THE DD STATEMENT`. */
  text: string;
  /** The cause in plain words, naming the offending text. */
  plain: string;
}

export interface Job {
  name: string;
  account: string;
  programmer: string;
  jobClass: string;
  /** From 0 to 15, the highest first; null where the deck gives none. */
  priority: number | null;
  typrun: 'HOLD' | 'SCAN' | null;
  /** The index of the step that RESTART names, or 0. */
  firstStep: number;
  /** SYSAFF, in upper case; empty for any system. */
  affinity: string[];
  cond: CondTest[];
  /** CPU seconds for the whole job: Infinity for TIME=1440, null where the card gives none. */
  timeSeconds: number | null;
  /** Empty if there is none. */
  joblib: Dd[];
  steps: JobStep[];
  /** The JCL as the listing prints it, with procedure cards, substitutions and messages in place. */
  listing: string[];
  messages: JclMessage[];
}

export interface JobStep {
  /** The EXEC card's name, then a period and the procedure step's name if it has one. */
  name: string;
  line: number;
  /** A name, or for `PGM=*.step.ddname` the DD that it points at. */
  program: string | DdReference;
  parm: string;
  cond: CondTest[];
  afterAbend: 'bypass' | 'EVEN' | 'ONLY';
  timeSeconds: number | null;
  /** In order. STEPLIB is among them. Each has one DD, or several for a concatenation. */
  dds: { name: string; parts: Dd[] }[];
}

/** The step is bypassed if `code operator conditionCode` holds. */
export interface CondTest {
  code: number;
  operator: 'GT' | 'GE' | 'EQ' | 'NE' | 'LT' | 'LE';
  /** An index into `steps`, or null for every earlier step. */
  step: number | null;
}

export interface DdReference {
  /** An index into `steps`: the same step or an earlier one. */
  step: number;
  ddname: string;
}

export type Dd = { line: number; dcb: DcbParameters } & (
  | { kind: 'dummy' }
  | { kind: 'in-stream'; cards: Card[] }
  | { kind: 'sysout'; outputClass: string }
  | DataSetDd
);

export type Disposition = 'KEEP' | 'DELETE' | 'PASS' | 'CATLG' | 'UNCATLG';

export interface DataSetDd {
  kind: 'data-set';
  /**
   * Without any member. A temporary one reads `&&NAME`. A DD with no DSN gets a name that no deck
   * can spell, `&&#step.position`, which a `DSN=*.ddname` that points at it shares.
   */
  name: string;
  /** Whether the deck gave a DSN. */
  named: boolean;
  temporary: boolean;
  member: string | null;
  status: 'NEW' | 'OLD' | 'SHR' | 'MOD';
  normal: Disposition | null;
  abnormal: Exclude<Disposition, 'PASS'> | null;
  /** A group name, device type or address, as written. UNIT=AFF gives that of the other DD. */
  unit: string | null;
  /** With UNIT=AFF, the DD name in this step whose drive is shared. */
  unitAffinity: string | null;
  volume: { serials: string[] } | { sameAsDd: DdReference } | { sameAsDataSet: string } | null;
  space: Space | null;
  label: { file: number; type: 'SL' | 'NL' | 'BLP'; use: 'IN' | 'OUT' | null };
}

export interface Space {
  /** Tracks, cylinders, or an average block length in bytes. */
  unit: 'TRK' | 'CYL' | number;
  primary: number;
  secondary: number;
  directoryBlocks: number;
  release: boolean;
}

/** `DCB=*.ddname` has already been merged in. */
export interface DcbParameters {
  /** F, V or U, then any of B and S, then A or M. */
  recfm?: string;
  lrecl?: number;
  blksize?: number;
  dsorg?: 'PS' | 'PO' | 'DA';
  den?: 0 | 1 | 2 | 3 | 4;
  trtch?: 'C' | 'E' | 'T' | 'ET';
  /** What to do with a block that cannot be read: accept it, skip it, or fail. */
  eropt?: 'ACC' | 'SKP' | 'ABE';
  /** `DCB=dsname`: what is not given here comes from that catalogued data set. */
  like?: string;
}
