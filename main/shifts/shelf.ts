import { appendFileSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { ShiftCard } from '../../core/protocol';
import {
  debriefOf,
  readRecord,
  readShift,
  recordLine,
  recordOf,
  type Shift,
  ShiftError,
  type ShiftRecord,
  type ShiftRun,
  shippedShifts,
  writeRecord,
} from '../../core/shifts';
import { fileNameFor, readAllJson, readJson, replaceFile } from './kept-files';

const SHIFTS_FOLDER = 'shifts';
/** Keeps a user's copy of a shipped shift apart from the original. */
const OWN = 'own:';

const ownSchema = z.object({ file: z.string(), source: z.string() });
const standingSchema = z.object({
  best: z.object({ score: z.number(), passed: z.boolean() }).nullable(),
  saved: z.object({ atUs: z.number(), over: z.boolean(), seed: z.number() }).nullable(),
});
type Standing = z.infer<typeof standingSchema>;

/** Any pass beats any failure. */
const rank = ({ score, passed }: NonNullable<Standing['best']>): number =>
  1000 * Number(passed) + score;

/** The shifts on offer, the record of the last time that each was played, and the best scores. */
export class Shelf {
  private readonly folder: string;
  private ownShifts: Shift[] | undefined;

  constructor(dataDirectory: string) {
    this.folder = join(dataDirectory, SHIFTS_FOLDER);
  }

  cards(): ShiftCard[] {
    return this.all().map(
      ({ name, title, summary, briefing, level, minutes, startsAtUs, endsAtUs, random }) => ({
        ...{ name, title, summary, briefing, level, minutes, startsAtUs, endsAtUs, random },
        ...this.standing(name),
        own: name.startsWith(OWN),
      }),
    );
  }

  find(name: string): Shift {
    const shift = this.all().find((one) => one.name === name);
    if (!shift) throw new ShiftError(`There is no shift named ${name}.`);
    return shift;
  }

  /** Takes the place of one from a file of the same name. Returns its name on the shelf. */
  add({ name: stem, file, source }: Shift): string {
    const name = OWN + stem;
    // A score belongs to the shift as it was written.
    if (this.all().find((one) => one.name === name)?.source !== source) this.remove(name);
    replaceFile(this.pathOf('own', name), JSON.stringify({ file, source }));
    this.ownShifts = undefined;
    return name;
  }

  remove(name: string): void {
    if (!name.startsWith(OWN)) throw new ShiftError('Only a shift of your own can be removed.');
    for (const kind of ['own', 'scores', 'records'] as const)
      rmSync(this.pathOf(kind, name), { force: true });
    this.ownShifts = undefined;
  }

  record(name: string): ShiftRecord {
    const { title } = this.find(name);
    if (!this.standing(name).saved) throw new ShiftError(`You have not played "${title}" yet.`);
    const record = readRecord(
      `The record of "${title}"`,
      readFileSync(this.pathOf('records', name)),
    );
    return { ...record, shift: { ...record.shift, name } };
  }

  /** Makes this the shift's record, in place of the last. */
  beginRecord(run: ShiftRun): void {
    replaceFile(this.pathOf('records', run.shift.name), writeRecord(recordOf(run)));
    this.noteStanding(run);
  }

  append(run: ShiftRun, entry: Parameters<typeof recordLine>[0]): void {
    appendFileSync(this.pathOf('records', run.shift.name), recordLine(entry));
  }

  /** Notes how far the shift has gone, and its score if it is over and the best so far. */
  noteStanding(run: ShiftRun): void {
    const { name } = run.shift;
    let { best } = this.standing(name);
    if (run.idle) {
      const { score, passed } = debriefOf(run);
      if (!best || rank({ score, passed }) > rank(best)) best = { score, passed };
    }
    const saved = { atUs: run.nowUs, over: run.idle, seed: run.seed };
    replaceFile(this.pathOf('scores', name), JSON.stringify({ name, best, saved }));
  }

  private all(): Shift[] {
    this.ownShifts ??= readAllJson(join(this.folder, 'own'), ownSchema)
      .flatMap(({ file, source }) => {
        try {
          const shift = readShift(file, source);
          return [{ ...shift, name: OWN + shift.name }];
        } catch (error) {
          // Another release of Nightshift took it in. Opening its file again names the mistake.
          if (error instanceof ShiftError) return [];
          throw error;
        }
      })
      .sort((a, b) => a.title.localeCompare(b.title));
    return [...shippedShifts(), ...this.ownShifts];
  }

  private standing(name: string): Standing {
    return readJson(this.pathOf('scores', name), standingSchema) ?? { best: null, saved: null };
  }

  private pathOf(kind: 'own' | 'scores' | 'records', name: string): string {
    return join(this.folder, kind, `${fileNameFor(name)}.${kind === 'records' ? 'jsonl' : 'json'}`);
  }
}
