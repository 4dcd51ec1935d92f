/**
 * The record of a shift: all that is needed to play it again. It is lines of JSON, so that each action
 * can be added as it happens. The first line holds the shift's own text and the seed.
 */

import { z } from 'zod';
import { version } from '../../package.json';
import { commandSchema } from '../installation';
import { decodeHostText } from '../media/host-text';
import { MAX_SHIFT_SEED, SEATS } from '../protocol';
import type { Shift } from './file/model';
import { readShift } from './file/read-shift';
import { ShiftError } from './file/shift-error';

const FORMAT = 'nightshift shift record 1';
/** A multiple of three, so that the pieces' base 64 can be joined. */
const PIECE_BYTES = 3 * 2 ** 18;

/** The release that plays shifts here. A record notes it, since another may play a night differently. */
export const ENGINE = version;
const ENGINE_OF_UNMARKED_RECORDS = '0.1.0';

const atUs = z.number().int().nonnegative();
const headSchema = z.strictObject({
  format: z.literal(FORMAT),
  engine: z
    .string()
    .regex(/^[\w.+-]{1,40}$/)
    .default(ENGINE_OF_UNMARKED_RECORDS),
  file: z.string().max(1024),
  seed: z.number().int().min(0).max(MAX_SHIFT_SEED),
  source: z.string(),
});
const actionSchema = z.union([
  // Older records name no seat, and nor do the commands of a worked solution.
  z.strictObject({ atUs, seat: z.enum(SEATS).optional(), command: commandSchema }),
  z.strictObject({ atUs, hint: z.number().int().nonnegative() }),
]);
/** How far the clock has gone, and at the end the result. */
const markSchema = z.strictObject({
  atUs,
  over: z.boolean(),
  result: z.strictObject({ passed: z.boolean(), score: z.number() }).optional(),
});

export type Action = z.infer<typeof actionSchema>;
export type Mark = z.infer<typeof markSchema>;

export interface ShiftRecord extends Mark {
  engine: string;
  shift: Shift;
  seed: number;
  actions: Action[];
}

/** JSON has no bytes. `this[key]` is the value before a Buffer has turned itself into a list. */
function withBytes(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const raw = this[key];
  return raw instanceof Uint8Array ? { base64: Buffer.from(raw).toString('base64') } : value;
}

function fromBytes(_key: string, value: unknown): unknown {
  const { base64 } = (value ?? {}) as { base64?: unknown };
  return typeof base64 === 'string' ? new Uint8Array(Buffer.from(base64, 'base64')) : value;
}

/** One line of a record, in pieces, so that a host need not encode a whole tape image at once. */
export function* recordPieces(entry: Action | Mark): Generator<string> {
  const { command, ...others } = { command: {}, ...entry };
  const fields = Object.entries<unknown>(command);
  const [key, bytes] = fields.find(([, value]) => value instanceof Uint8Array) ?? [];
  if (!(bytes instanceof Uint8Array)) return yield `${JSON.stringify(entry)}\n`;
  // The bytes are put last, so that only the line's closing characters follow them.
  const ending = '"}}}';
  const last = [...fields.filter(([name]) => name !== key), [key, { base64: '' }]];
  const line = JSON.stringify({ ...others, command: Object.fromEntries(last) }, withBytes);
  yield line.slice(0, -ending.length);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES)
    yield Buffer.from(bytes.subarray(at, at + PIECE_BYTES)).toString('base64');
  yield `${ending}\n`;
}

export function writeRecord({ engine, shift, seed, actions, ...mark }: ShiftRecord): string {
  const head = { format: FORMAT, engine, file: shift.file, seed, source: shift.source };
  const pieces = [...actions, mark].flatMap((entry) => [...recordPieces(entry)]);
  return `${JSON.stringify(head)}\n${pieces.join('')}`;
}

export function isRecord(bytes: Uint8Array): boolean {
  return /^\s*\{"format": ?"nightshift shift record/.test(decodeHostText(bytes.subarray(0, 200)));
}

function parseJson(line: string): unknown {
  try {
    return JSON.parse(line, fromBytes);
  } catch {
    return undefined;
  }
}

/** Throws a ShiftError. A last line that a power cut left unfinished is passed over. */
export function readRecord(file: string, bytes: Uint8Array): ShiftRecord {
  const lines = decodeHostText(bytes).split('\n');
  const first = lines.findIndex((line) => line.trim() !== '');
  const head = headSchema.safeParse(parseJson(lines[first] ?? '')).data;
  if (!head)
    throw new ShiftError(`${file}: it is not a shift record that this Nightshift can read`);
  const shift = readShift(head.file, head.source);
  const record: ShiftRecord = {
    engine: head.engine,
    shift,
    seed: head.seed,
    actions: [],
    atUs: shift.startsAtUs,
    over: false,
  };
  lines.forEach((line, index) => {
    if (index <= first || line.trim() === '') return;
    const entry = z.union([actionSchema, markSchema]).safeParse(parseJson(line)).data;
    if (!entry && index === lines.length - 1) return;
    if (!entry || entry.atUs < record.atUs || entry.atUs > shift.endsAtUs)
      throw new ShiftError(`${file}: line ${index + 1}: the record is damaged here`);
    record.atUs = entry.atUs;
    if ('over' in entry) Object.assign(record, entry);
    else record.actions.push(entry);
  });
  return record;
}
