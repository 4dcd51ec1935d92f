import type { Operable } from '../../core/installation';
import type { Outcome, Pace, ShiftStatus } from '../../core/protocol';
import {
  markOf,
  type RunOptions,
  type Shift,
  type ShiftRecord,
  type ShiftRun,
  shiftView,
  Tempo,
} from '../../core/shifts';
import type { Governor, Pacer } from '../desktop/pacer';
import type { Home } from './home';
import { newSeed, prepareShift } from './prepare';
import { Shelf } from './shelf';
import { hurryTo, type WorkBench } from '../work';

/** How much of the host's time in a shift a kill can undo. Commands are kept as they are given. */
const MARK_PERIOD_MS = 5000;
const DONE: Outcome = { ok: true, message: '' };

/** The part of the desktop that shifts use. */
export interface ShiftHost {
  readonly home: Home;
  readonly pacer: Pacer;
  readonly work: WorkBench;
  turnTo(installation: Operable, pace: Pace | Governor): void;
}

interface Sitting {
  run: ShiftRun;
  tempo: Tempo;
  /** Its number among the kept runs of its shift; null while it is only watched. */
  number: number | null;
  /** Stops its record being kept. */
  stopKeeping(): void;
}

/** A run that is on the shelf. */
interface Kept {
  number: number;
  record: ShiftRecord;
}

/** Puts a shift in the place of the user's own installation, keeps its record, and puts it away. */
export class ShiftDesk {
  readonly shelf: Shelf;
  private sitting: Sitting | null = null;
  private paceAtHome: Pace = '1x';
  private keepingFailed: string | null = null;

  constructor(private readonly host: ShiftHost) {
    this.shelf = new Shelf(host.home.directory);
  }

  get run(): ShiftRun | null {
    return this.sitting?.run ?? null;
  }

  status(): ShiftStatus {
    const play = this.run && shiftView(this.run);
    if (play && this.keepingFailed) play.mistakes = [...play.mistakes, this.keepingFailed];
    const autoPace = play?.over === false && this.sitting!.tempo.automatic;
    return { play, autoPace, work: this.host.work.current };
  }

  start(name: string, mode: 'play' | 'solution', seed?: number): Promise<Outcome> {
    const shift = this.shelf.find(name);
    return this.sit('Setting up the shift', shift, { mode, seed: seed ?? newSeed(shift) });
  }

  /** The run is played again from its record as far as it had gone, and then waits, paused. */
  resume(name: string, number: number): Promise<Outcome> {
    const record = this.shelf.record(name, number);
    const options = { ...record, mode: 'play' as const };
    return this.sit('Finding your place', record.shift, options, { number, record });
  }

  replay(record: ShiftRecord): Promise<Outcome> {
    return this.sit('Setting up the replay', record.shift, { ...record, mode: 'replay' });
  }

  deleteRun(name: string, number: number): Outcome {
    if (this.run?.shift.name === name && this.sitting!.number === number)
      return { ok: false, message: 'Leave the shift first.' };
    this.shelf.deleteRun(name, number);
    return { ok: true, message: 'Deleted the run. Your best score stays.' };
  }

  finish(): Promise<Outcome> {
    const { run, host } = this;
    return host.work.run('Letting the rest of the shift go by', async (progress) => {
      if (!run) return DONE;
      // Each pause also shows the windows how far the clock has gone.
      const pause = (): void => void (this.run === run && host.pacer.setPace('paused'));
      pause();
      await hurryTo(run, run.shift.endsAtUs, (fraction) => {
        pause();
        progress(fraction);
      });
      pause();
      return DONE;
    });
  }

  leave(): Promise<Outcome> {
    return this.host.work.run('Leaving the shift', async () => {
      if (!this.run) return DONE;
      const unfinished = this.run.mode === 'play' && !this.run.idle;
      this.host.pacer.setPace('paused');
      this.putAway();
      this.host.turnTo(this.host.home.installation, this.paceAtHome);
      const place = this.keepingFailed ?? (unfinished ? 'Your place in the shift is kept.' : '');
      const message = `You are back at your own installation. ${place}`.trimEnd();
      return { ok: !this.keepingFailed, message };
    });
  }

  hint(objective: number): void {
    this.host.pacer.act(() => this.run?.hint(objective));
  }

  setPace(to: 'auto' | 'skip'): void {
    const { pacer } = this.host;
    const tempo = this.sitting?.tempo;
    pacer.act(() => (to === 'skip' ? tempo?.skip(pacer.clock.nowUs) : tempo?.choose(null)));
  }

  /** The clock must be paused, and must be given another installation before it goes on. */
  putAway(): void {
    this.sitting?.stopKeeping();
    this.sitting?.run.close();
    this.sitting = null;
  }

  private sit(label: string, shift: Shift, options: RunOptions, from?: Kept): Promise<Outcome> {
    const { pacer, work } = this.host;
    return work.run(label, async (progress) => {
      const atUs = from?.record.over ? shift.endsAtUs : from?.record.atUs;
      const run = await prepareShift(shift, options, progress, atUs);
      const left = this.run?.mode === 'play' && !this.run.idle ? this.run.shift.title : null;
      if (!this.sitting) this.paceAtHome = pacer.clock.pace;
      pacer.setPace('paused');
      this.putAway();
      const place = this.keepingFailed ?? (left ? `Your place in "${left}" is kept.` : '');
      const outcome = { ok: true, message: place };
      this.keepingFailed = null;
      const tempo = new Tempo(run);
      if (from) tempo.choose('paused');
      const sitting = { run, tempo, number: from?.number ?? null, stopKeeping() {} };
      this.sitting = sitting;
      // The record of a finished run is never written again.
      if (run.mode === 'play' && !from?.record.over) this.keepRecord(sitting, from);
      this.host.turnTo(run, tempo);
      return outcome;
    });
  }

  private keepRecord(sitting: Sitting, from?: Kept): void {
    const { shelf } = this;
    const { run } = sitting;
    // A disk that is full must not end the shift. After a gap, the record cannot go on.
    const keeping = (write: (number: number) => void): void => {
      try {
        if (!this.keepingFailed) write((sitting.number ??= shelf.newRun(run.shift.name)));
      } catch (error) {
        this.keepingFailed = `Your place and your score cannot be saved: ${(error as Error).message}`;
      }
    };
    // If another release's record has come to an end sooner here, it stays beside the new one.
    if (from && run.actions.length < from.record.actions.length) sitting.number = null;
    let marked = markOf(run);
    const mark = (): void => {
      if (marked.atUs === run.nowUs && marked.over === run.idle) return;
      marked = markOf(run);
      keeping((number) => shelf.append(run, number, marked));
      keeping((number) => shelf.noteStanding(run, number));
    };
    keeping((number) => shelf.beginRecord(run, number));
    run.onAction = (action) => {
      // The standing comes first, so that a kill cannot leave a worked run noted as untouched.
      if (run.actions.length === 1) keeping((number) => shelf.noteStanding(run, number));
      keeping((number) => shelf.append(run, number, action));
    };
    run.subscribe(() => void (run.idle && mark()));
    const timer = setInterval(mark, MARK_PERIOD_MS);
    sitting.stopKeeping = () => {
      clearInterval(timer);
      mark();
    };
  }
}
