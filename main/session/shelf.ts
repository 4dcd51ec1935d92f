import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { RunCard, ShiftCard, ShiftResult } from '../../core/protocol';
import {
  markOf,
  readRecord,
  readShift,
  recordOf,
  type Shift,
  ShiftError,
  type ShiftRecord,
  type ShiftRun,
  shippedShifts,
  writeRecord,
} from '../../core/shifts';
import { removePath } from '../../scripts/setup/files.mjs';
import { fileNameFor, readAllJson, readJson, replaceFile } from './kept-files';

const SHIFTS_FOLDER = 'shifts';
/** Keeps a user's copy of a shipped shift apart from the original. */
const OWN = 'own:';

/** `edition` counts the different texts that have been opened under one file name. */
const ownSchema = z.object({
  file: z.string(),
  source: z.string(),
  edition: z.number().default(1),
});
const resultSchema = z.object({ score: z.number(), passed: z.boolean() });
const runSchema = z.object({
  number: z.number().int().nonnegative().default(0),
  atUs: z.number(),
  over: z.boolean(),
  seed: z.number(),
  result: resultSchema.nullable().default(null),
  untouched: z.boolean().default(false),
});
/** Release 0.1.0 kept one run for each shift, as `saved`. */
const standingSchema = z
  .object({
    best: resultSchema.nullable(),
    runs: z.array(runSchema).optional(),
    saved: runSchema.nullish(),
  })
  .transform(({ best, runs, saved }) => ({ best, runs: runs ?? (saved ? [saved] : []) }));
type Standing = z.infer<typeof standingSchema>;

type Edition = Shift & { edition: number };

/** Any pass beats any failure. */
const rank = ({ score, passed }: ShiftResult): number => 1000 * Number(passed) + score;

/** A file's name cannot hold a slash, so no first edition has the name of a later one. */
const ownName = (stem: string, edition: number): string =>
  OWN + stem + (edition > 1 ? `/${edition}` : '');

/** The shifts on offer, the record of every run of each, and the best scores. */
export class Shelf {
  private readonly folder: string;
  private editions: Edition[] | undefined;

  constructor(
    dataDirectory: string,
    private readonly changed = (): void => undefined,
  ) {
    this.folder = join(dataDirectory, SHIFTS_FOLDER);
  }

  cards(): ShiftCard[] {
    const own = this.own();
    return [...shippedShifts(), ...own].map((shift) => {
      const { name, title, summary, briefing, level, minutes, startsAtUs, endsAtUs, random } =
        shift;
      const { file, edition } = own.find((one) => one === shift) ?? {};
      const superseded = own.some(
        (one) => one.file === file && one.title === title && one.edition > edition!,
      );
      return {
        name,
        title,
        summary,
        briefing,
        level,
        minutes,
        startsAtUs,
        endsAtUs,
        random,
        ...this.standing(name),
        own: file === undefined ? null : { file, edition: edition!, superseded },
      };
    });
  }

  find(name: string): Shift {
    const shift = [...shippedShifts(), ...this.own()].find((one) => one.name === name);
    if (!shift) throw new ShiftError(`There is no shift named ${name}.`);
    return shift;
  }

  /**
   * Returns the shift's name on the shelf. A record and a score belong to a shift as it was written,
   * so a different text under a known file name is a new edition, and replaces nothing.
   */
  add({ name: stem, file, source }: Shift): string {
    const same = this.own().find((one) => one.file === file && one.source === source);
    if (same) return same.name;
    const earlier = this.own().filter((one) => one.name === ownName(stem, one.edition));
    let edition = Math.max(0, ...earlier.map((one) => one.edition)) + 1;
    while (existsSync(this.pathOf('own', ownName(stem, edition)))) edition++;
    const name = ownName(stem, edition);
    replaceFile(this.pathOf('own', name), JSON.stringify({ file, source, edition }));
    this.editions = undefined;
    this.changed();
    return name;
  }

  remove(name: string): void {
    if (!name.startsWith(OWN)) throw new ShiftError('Only a shift of your own can be removed.');
    for (const { number } of this.standing(name).runs) this.deleteRun(name, number);
    for (const kind of ['own', 'scores'] as const) removePath(this.pathOf(kind, name));
    this.editions = undefined;
    this.changed();
  }

  record(name: string, number: number): ShiftRecord {
    const { title } = this.find(name);
    if (!this.standing(name).runs.some((run) => run.number === number))
      throw new ShiftError(`That run of "${title}" is no longer kept.`);
    const bytes = readFileSync(this.recordPath(name, number));
    const record = readRecord(`The record of "${title}"`, bytes);
    return { ...record, shift: { ...record.shift, name } };
  }

  /** The best score stays. */
  deleteRun(name: string, number: number): void {
    const { best, runs } = this.standing(name);
    this.keepStanding(name, { best, runs: runs.filter((run) => run.number !== number) });
    removePath(this.recordPath(name, number));
  }

  /** Gives a number to a new run. Only a run in which nothing was done makes way for it. */
  newRun(name: string): number {
    for (const { number, untouched } of this.standing(name).runs)
      if (untouched) this.deleteRun(name, number);
    let number = Math.max(-1, ...this.standing(name).runs.map((run) => run.number)) + 1;
    while (existsSync(this.recordPath(name, number))) number++;
    return number;
  }

  /** Writes the record as far as the run has gone. */
  beginRecord(run: ShiftRun, number: number): void {
    replaceFile(this.recordPath(run.shift.name, number), writeRecord(recordOf(run)));
    this.noteStanding(run, number);
  }

  recordPath(name: string, number: number): string {
    return join(this.folder, 'records', `${fileNameFor(name)}${number ? `-${number}` : ''}.jsonl`);
  }

  /** Notes how far the run has gone, and its score if it is over. */
  noteStanding(run: ShiftRun, number: number): void {
    const { name } = run.shift;
    const { best, runs } = this.standing(name);
    const { atUs, over, result = null } = markOf(run);
    const untouched = !over && run.actions.length === 0;
    const card: RunCard = { number, atUs, over, seed: run.seed, result, untouched };
    this.keepStanding(name, {
      best: result && (!best || rank(result) > rank(best)) ? result : best,
      runs: [card, ...runs.filter((other) => other.number !== number)],
    });
  }

  private own(): Edition[] {
    return (this.editions ??= readAllJson(join(this.folder, 'own'), ownSchema)
      .flatMap(({ file, source, edition }) => {
        try {
          const shift = readShift(file, source);
          return [{ ...shift, name: ownName(shift.name, edition), edition }];
        } catch (error) {
          // Another release of Nightshift took it in. Opening its file again names the mistake.
          if (error instanceof ShiftError) return [];
          throw error;
        }
      })
      .sort((a, b) => a.title.localeCompare(b.title) || b.edition - a.edition));
  }

  private standing(name: string): Standing {
    return readJson(this.pathOf('scores', name), standingSchema) ?? { best: null, runs: [] };
  }

  private keepStanding(name: string, standing: Standing): void {
    replaceFile(this.pathOf('scores', name), JSON.stringify({ name, ...standing }));
    this.changed();
  }

  private pathOf(kind: 'own' | 'scores', name: string): string {
    return join(this.folder, kind, `${fileNameFor(name)}.json`);
  }
}
