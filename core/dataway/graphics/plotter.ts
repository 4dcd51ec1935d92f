/** The batch graphics output queue, and the pen plotter that works through it. */

import type { Os } from '../../os/os';
import { SECOND } from '../../protocol';
import { Process } from '../../sim/process';
import { sleep, type Task, until } from '../../sim/task';
import type { DatawayView, PlotView } from '../contract';
import type { Drawing } from './surfaces';

export const PLOTTER = 'PLOTTER';

const PEN_INCHES_PER_SECOND = 4;
const NEW_SHEET_US = 5 * SECOND;
/** The most plots that can wait. Older plots are thrown away beyond this many, once they have been drawn. */
const KEPT_SHEETS = 200;

export class Plotter {
  /** Plots that have been begun, by job number. The end of the step finishes one. */
  private readonly unfinished = new Map<number, { jobName: string; drawing: Drawing }>();
  private working = false;

  constructor(private readonly os: Os) {
    os.initiators.onStepEnd((jobNumber) => this.finish(jobNumber));
  }

  begin(jobNumber: number, jobName: string, drawing: Drawing): void {
    this.finish(jobNumber);
    this.unfinished.set(jobNumber, { jobName, drawing });
  }

  finish(jobNumber: number): void {
    const plot = this.unfinished.get(jobNumber);
    this.unfinished.delete(jobNumber);
    if (!plot || plot.drawing.isEmpty) return;
    if (this.queued >= KEPT_SHEETS)
      return this.os.spool.logLine(jobNumber, `PLOT DISCARDED - ${KEPT_SHEETS} WAIT ALREADY`);
    const { vectors, widthInches, heightInches, travelInches, stream } = plot.drawing.finish();
    const number = this.os.store.run(
      "INSERT INTO plots VALUES (NULL, ?, 'queued', ?, ?, ?, ?, ?)",
      plot.jobName,
      vectors,
      widthInches,
      heightInches,
      travelInches,
      Buffer.from(stream),
    );
    this.os.spool.logLine(jobNumber, `PLOT ${number} QUEUED - ${vectors} VECTORS`);
    this.start();
  }

  start(): void {
    if (this.working || this.queued === 0) return;
    this.working = true;
    new Process(this.os.clock, this.work());
  }

  get queued(): number {
    return this.os.store.value<number>("SELECT count(*) FROM plots WHERE state = 'queued'")!;
  }

  view(): DatawayView['plotter'] {
    const state = !this.os.faults.isUp(PLOTTER) ? 'failed' : this.working ? 'plotting' : 'idle';
    return { state, queued: this.queued };
  }

  /** Newest first. */
  plots(): PlotView[] {
    return this.os.store.all(
      `SELECT number, job_name, state, vectors, width_inches, height_inches FROM plots
       ORDER BY number DESC LIMIT ?`,
      KEPT_SHEETS,
    );
  }

  stream(number: number): Uint8Array | undefined {
    return this.os.store.value('SELECT stream FROM plots WHERE number = ?', number);
  }

  private *work(): Task {
    const { store, faults, log } = this.os;
    for (;;) {
      const plot = store.get<{ number: number; jobName: string; travelInches: number }>(
        "SELECT number, job_name, travel_inches FROM plots WHERE state = 'queued' ORDER BY number",
      );
      if (!plot) break;
      yield* until(faults.changed, () => faults.isUp(PLOTTER));
      yield* sleep(NEW_SHEET_US + (plot.travelInches / PEN_INCHES_PER_SECOND) * SECOND);
      if (!faults.isUp(PLOTTER)) continue;
      const { number, jobName } = plot;
      store.run("UPDATE plots SET state = 'plotted' WHERE number = ?", number);
      store.run('DELETE FROM plots WHERE number <= ?', number - KEPT_SHEETS);
      log.write(
        faults.consoleFor(),
        'message',
        `PLOT ${number} -- ${jobName} -- PLOTTED`,
        `The batch plotter has drawn it. The T4002's window can show it and save it.`,
      );
    }
    this.working = false;
  }
}
