import {
  MAX_SHIFT_SEED,
  type Outcome,
  type Pace,
  type ShiftStatus,
  type Topic,
} from '../../core/protocol';
import {
  DEFAULT_SEED,
  openShift,
  type RunOptions,
  type Shift,
  ShiftError,
  type ShiftRecord,
  type ShiftRun,
  shiftView,
  Tempo,
} from '../../core/shifts';
import type { Home } from './home';
import type { Governor, Pacer } from './pacer';
import { RecordKeeper } from './record-keeper';
import { Shelf } from './shelf';
import { hurryTo, type LongWork, type Progress } from './work';

const DONE: Outcome = { ok: true, message: '' };

const newSeed = ({ random }: Shift): number =>
  random ? Math.floor(Math.random() * (MAX_SHIFT_SEED + 1)) : DEFAULT_SEED;

/** The part of the session that shifts use. */
interface ShiftSession {
  readonly home: Home;
  readonly pacer: Pacer;
  readonly work: LongWork;
  changed(topic: Topic): void;
  replaced(pace: Pace | Governor): void;
}

interface OpenShift {
  run: ShiftRun;
  tempo: Tempo;
  /** Null when no record is being written. */
  keeper: RecordKeeper | null;
  /** Its number among the kept runs of its shift; null if it is not on the shelf. */
  number: number | null;
}

/** A run that is on the shelf. */
interface Kept {
  number: number;
  record: ShiftRecord;
}

/** Puts a shift in the place of the user's own installation, and puts it away again. */
export class Shifts {
  readonly shelf: Shelf;
  private open: OpenShift | null = null;
  private paceAtHome: Pace = '1x';
  private toldAutoPace = false;

  /** Without `running`, a shift starts paused. */
  constructor(
    private readonly session: ShiftSession,
    private readonly running: boolean,
  ) {
    this.shelf = new Shelf(session.home.directory, () => session.changed('shelf'));
  }

  get run(): ShiftRun | null {
    return this.open?.run ?? null;
  }

  status(): ShiftStatus {
    const play = this.run && shiftView(this.run);
    const failure = this.open?.keeper?.failure;
    if (play && failure) play.mistakes = [...play.mistakes, failure];
    return { play, autoPace: this.autoPace, work: this.session.work.current };
  }

  /** A shift can take the clock back from the user without any event of its installation. */
  watchTempo(): void {
    if (this.autoPace !== this.toldAutoPace) this.session.changed('shift');
    this.toldAutoPace = this.autoPace;
  }

  start(shift: Shift, mode: 'play' | 'solution', seed = newSeed(shift)): Promise<Outcome> {
    return this.turnTo('Setting up the shift', shift, { mode, seed });
  }

  /** The run is played again from its record as far as it had gone, and then waits, paused. */
  resume(name: string, number: number): Promise<Outcome> {
    const record = this.shelf.record(name, number);
    const options = { ...record, mode: 'play' as const };
    return this.turnTo('Finding your place', record.shift, options, { number, record });
  }

  replay(record: ShiftRecord): Promise<Outcome> {
    return this.turnTo('Setting up the replay', record.shift, { ...record, mode: 'replay' });
  }

  /** Puts a user's shift on the shelf, if its set-up can be played. */
  add(shift: Shift): Promise<Outcome & { name?: string }> {
    return this.session.work.run('Checking the shift', async (progress) => {
      const tried = await this.prepare(shift, { mode: 'play', seed: DEFAULT_SEED }, progress);
      tried.close();
      const advice = this.run ? ' Leave this shift to play it.' : '';
      const message = [
        `"${shift.title}" is on your list.${advice}`,
        ...tried.director.warnings,
      ].join('\n');
      return { ok: true, message, name: this.shelf.add(shift) };
    });
  }

  deleteRun(name: string, number: number): Outcome {
    if (this.run?.shift.name === name && this.open!.number === number)
      return { ok: false, message: 'Leave the shift first.' };
    this.shelf.deleteRun(name, number);
    return { ok: true, message: 'Deleted the run. Your best score stays.' };
  }

  finish(): Promise<Outcome> {
    const { pacer, work } = this.session;
    return work.run('Letting the rest of the shift go by', async (progress) => {
      const { run } = this;
      if (!run) return DONE;
      pacer.setPace('paused');
      await pacer.hold(() => hurryTo(run, run.shift.endsAtUs, progress));
      return DONE;
    });
  }

  leave(): Promise<Outcome> {
    const { session } = this;
    return session.work.run('Leaving the shift', async () => {
      if (!this.run) return DONE;
      const unfinished = this.unfinishedTitle !== null;
      session.pacer.setPace('paused');
      const failure = this.putAway();
      session.replaced(this.paceAtHome);
      const place = failure ?? (unfinished ? 'Your place in the shift is kept.' : '');
      return { ok: !failure, message: `You are back at your own installation. ${place}`.trimEnd() };
    });
  }

  hint(objective: number): void {
    this.session.pacer.act(() => this.run?.hint(objective));
  }

  setPace(to: 'auto' | 'skip'): void {
    const { pacer } = this.session;
    const tempo = this.open?.tempo;
    pacer.act(() => (to === 'skip' ? tempo?.skip(pacer.clock.nowUs) : tempo?.choose(null)));
    this.watchTempo();
  }

  /** The clock must be paused. Returns why the run's record could not be kept, if it could not. */
  putAway(): string | null {
    const { run, keeper } = this.open ?? {};
    keeper?.close();
    run?.close();
    this.open = null;
    return keeper?.failure ?? null;
  }

  private get autoPace(): boolean {
    return this.open !== null && !this.open.run.idle && this.open.tempo.automatic;
  }

  /** The title of the open shift, if the user could come back to it. */
  private get unfinishedTitle(): string | null {
    return this.open?.keeper && !this.open.run.idle ? this.open.run.shift.title : null;
  }

  private turnTo(label: string, shift: Shift, options: RunOptions, from?: Kept): Promise<Outcome> {
    const { session } = this;
    return session.work.run(label, async (progress) => {
      const atUs = from?.record.over ? shift.endsAtUs : from?.record.atUs;
      const run = await this.prepare(shift, options, progress, atUs);
      const left = this.unfinishedTitle;
      if (!this.open) this.paceAtHome = session.pacer.clock.pace;
      session.pacer.setPace('paused');
      const failure = this.putAway();
      const tempo = new Tempo(run);
      if (from || !this.running) tempo.choose('paused');
      const keeper = this.keeperOf(run, from);
      this.open = { run, tempo, keeper, number: (keeper ?? from)?.number ?? null };
      session.replaced(tempo);
      return { ok: true, message: failure ?? (left ? `Your place in "${left}" is kept.` : '') };
    });
  }

  private keeperOf(run: ShiftRun, from?: Kept): RecordKeeper | null {
    // The record of a finished run is never written again.
    if (run.mode !== 'play' || from?.record.over || this.session.home.temporary) return null;
    // If another release's record has come to an end sooner here, it stays beside the new one.
    const continues = from && run.actions.length >= from.record.actions.length;
    return new RecordKeeper(this.shelf, run, continues ? from.number : null);
  }

  /** A shift with its set-up done and its clock at `atUs`. The caller closes it. */
  private async prepare(
    shift: Shift,
    options: RunOptions,
    progress: Progress,
    atUs = shift.startsAtUs,
  ): Promise<ShiftRun> {
    const run = openShift(shift, options, this.session.home.nativeBinding);
    try {
      await hurryTo(run, shift.startsAtUs, atUs > shift.startsAtUs ? () => progress(0) : progress);
      const [mistake] = run.director.mistakes;
      if (mistake) throw new ShiftError(mistake);
      await hurryTo(run, atUs, progress);
      return run;
    } catch (error) {
      run.close();
      throw error;
    }
  }
}
