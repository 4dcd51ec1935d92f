import type { Operable } from '../../core/installation';
import type { Outcome, Pace, ShiftStatus } from '../../core/protocol';
import {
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
  /** Stops its record being kept. */
  stopKeeping(): void;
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

  /** The shift is played again from its record as far as it had gone, and then waits, paused. */
  resume(name: string): Promise<Outcome> {
    const { shift, seed, actions, atUs } = this.shelf.record(name);
    return this.sit('Finding your place', shift, { mode: 'play', seed, actions }, atUs);
  }

  replay({ shift, seed, actions }: ShiftRecord): Promise<Outcome> {
    return this.sit('Setting up the replay', shift, { mode: 'replay', seed, actions });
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
      const kept = this.run.mode === 'play' && !this.run.idle;
      this.host.pacer.setPace('paused');
      this.putAway();
      this.host.turnTo(this.host.home.installation, this.paceAtHome);
      const message = `You are back at your own installation.${kept ? ' Your place in the shift is kept.' : ''}`;
      return { ok: true, message };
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

  private sit(label: string, shift: Shift, options: RunOptions, atUs?: number): Promise<Outcome> {
    const { pacer, work } = this.host;
    return work.run(label, async (progress) => {
      const run = await prepareShift(shift, options, progress, atUs);
      if (!this.sitting) this.paceAtHome = pacer.clock.pace;
      pacer.setPace('paused');
      this.putAway();
      const tempo = new Tempo(run);
      if (atUs !== undefined) tempo.choose('paused');
      this.keepingFailed = null;
      const stopKeeping = run.mode === 'play' ? this.keepRecord(run) : () => undefined;
      this.sitting = { run, tempo, stopKeeping };
      this.host.turnTo(run, tempo);
      return DONE;
    });
  }

  private keepRecord(run: ShiftRun): () => void {
    const { shelf } = this;
    // A disk that is full must not end the shift. After a gap, the record cannot go on.
    const keeping = (write: () => void): void => {
      try {
        if (!this.keepingFailed) write();
      } catch (error) {
        this.keepingFailed = `Your place and your score cannot be saved: ${(error as Error).message}`;
      }
    };
    let marked = { atUs: run.nowUs, over: run.idle };
    const mark = (): void => {
      if (marked.atUs === run.nowUs && marked.over === run.idle) return;
      marked = { atUs: run.nowUs, over: run.idle };
      keeping(() => shelf.append(run, marked));
      keeping(() => shelf.noteStanding(run));
    };
    keeping(() => shelf.beginRecord(run));
    run.onAction = (action) => keeping(() => shelf.append(run, action));
    run.subscribe(() => void (run.idle && mark()));
    const timer = setInterval(mark, MARK_PERIOD_MS);
    return () => {
      clearInterval(timer);
      mark();
    };
  }
}
