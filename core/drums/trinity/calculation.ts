import { encodeText } from '../../media/ebcdic';
import type { Dcb } from '../../media/records';
import type { OutputFile, Step } from '../../os/program';
import type { Sysprint } from '../../os/utilities/sysprint';
import { done, type Task } from '../../sim/task';
import type { TrinityHistoryEntry } from '../contract';
import type { JobSurroundings } from '../supervisor/caller';
import { type CheckpointReader, type Progress, writeCheckpoint } from './checkpoint';
import { HISTORY_HEADING, historyLine, timingLines } from './report';
import { moveRun, type Run, type Runs } from './runs';
import { startingState } from './starts';
import { isSound, Survey, surveyStart } from './survey';
import { MeanTiming, Sweep } from './sweep';

export const ConditionCode = { complete: 0, suspended: 4, unstable: 8, refused: 12 } as const;

const HISTORY_DD = 'HISTORY';
/** Unblocked, so that each line is on the disk as soon as it is written. */
const HISTORY_DCB: Dcb = { recfm: 'F', lrecl: 108, blksize: 108 };

/** One job step's part of a run: from its start or its checkpoint, to its end or its suspension. */
export class Calculation {
  readonly sweep: Sweep;
  phase: 'loading' | 'computing' | 'checkpointing' = 'loading';
  /** What the operator has asked for, to be done when the present step is. */
  asked: 'checkpoint' | 'suspend' | null = null;
  private historyFile: OutputFile | null = null;

  constructor(
    readonly run: Run,
    private readonly runs: Runs,
    private readonly step: Step,
    private readonly around: JobSurroundings,
    private readonly report: Sysprint,
  ) {
    this.sweep = new Sweep(around, run.parameters.mesh, run.parameters);
    this.modify({});
  }

  /** Changes the chaining or the CPU's speed from the next transfer on. Neither affects the result. */
  modify(change: { chain?: boolean; speed?: number }): void {
    const { chain, speed } = (this.run.parameters = { ...this.run.parameters, ...change });
    Object.assign(this.sweep.caller, { chained: chain, speed });
  }

  *begin(): Task {
    const { mesh, start, dt, steps } = this.run.parameters;
    const source = startingState(start, mesh, dt);
    yield* this.say(
      `TRN001I ${this.run.name} STARTS, FOR ${steps} STEPS`,
      'TRINITY writes its starting state on the drums, and then streams it through core.',
    );
    yield* this.sweep.load((k, plane) => done(source(k, plane)));
    yield* this.openHistory([yield* surveyStart(mesh, source)]);
  }

  *resume(checkpoint: CheckpointReader, { step, history }: Progress): Task {
    const { run } = this;
    yield* this.say(
      `TRN002I ${run.name} RESUMES FROM STEP ${step} OF ${run.parameters.steps}`,
      'TRINITY copies its checkpoint from disk to the drums, and goes on from there.',
    );
    yield* this.sweep.load((_, plane) => this.onDisk(checkpoint.plane(plane)));
    run.digest = yield* checkpoint.digest();
    yield* this.openHistory(history);
  }

  /** Gives the step's condition code. */
  *finish(): Task<number> {
    const mean = new MeanTiming();
    const state = yield* this.makeSteps(mean);
    const { run } = this;
    const { name, step } = run;
    if (state === 'complete') {
      yield* this.say(
        `TRN005I ${name} COMPLETE AT STEP ${step}, SHA-256 ${run.digest?.slice(0, 16).toUpperCase() ?? 'NOT TAKEN'}`,
        'The run is done. Two runs with the same checksum have the same result, bit for bit.',
      );
    } else if (state === 'suspended') {
      yield* this.say(
        `TRN004I ${name} SUSPENDED AT STEP ${step}`,
        `The run is safe on disk, and M91 is free. S TRINITY,${name} continues it.`,
      );
    } else {
      yield* this.say(
        `TRN008E ${name} UNSTABLE BY STEP ${step}`,
        'The numbers have grown without bound. Try a smaller DT, or a larger NU, ETA and KAPPA.',
      );
    }
    if (run.digest && state !== 'unstable') yield* this.report.line(`SHA-256 ${run.digest}`);
    if (mean.steps > 0) yield* this.report.line(...timingLines(mean.value));
    moveRun(run, state);
    return ConditionCode[state];
  }

  private *makeSteps(mean: MeanTiming): Task<'complete' | 'suspended' | 'unstable'> {
    const { run, sweep } = this;
    const { mesh, dt, steps, checkpoint, history } = run.parameters;
    while (run.step < steps) {
      this.phase = 'computing';
      const next = run.step + 1;
      const recorded = next % history === 0 || next === steps;
      const due = next % checkpoint === 0 && next < steps;
      // What the operator asks for waits until a step has been surveyed and found sound.
      const survey = recorded || due || this.asked ? new Survey(mesh) : null;
      mean.add((run.timing = yield* sweep.step(run.step, survey)));
      run.step = next;
      if (!survey) continue;
      const entry = survey.entry(next, dt);
      if (!isSound(entry)) return 'unstable';
      if (recorded) yield* this.record(entry);
      if (next === steps || !(due || this.asked)) continue;
      yield* this.checkpoint();
      if (this.asked === 'suspend') return 'suspended';
      this.asked = null;
    }
    yield* this.checkpoint();
    return 'complete';
  }

  private *checkpoint(): Task {
    const { run, sweep } = this;
    if (run.dataSet === null) return;
    this.phase = 'checkpointing';
    run.digest = yield* writeCheckpoint(this.step, run, (take) =>
      sweep.unload((k, plane) => this.onDisk(take(k, plane))),
    );
    run.checkpointStep = run.step;
    this.runs.takeLibrary(run);
    this.runs.save(run);
    yield* this.say(
      `TRN003I ${run.name} CHECKPOINT AT STEP ${run.step}`,
      `The whole state is in ${run.dataSet}. After a failure, the run can go on from here.`,
    );
  }

  /** The history on disk starts again from the checkpoint's, so no step is in it twice. */
  private *openHistory(entries: readonly TrinityHistoryEntry[]): Task {
    const { step, run } = this;
    if (step.dd(HISTORY_DD))
      this.historyFile = yield* step.openOutput(HISTORY_DD, { defaults: HISTORY_DCB });
    run.history = [];
    yield* this.report.line('', HISTORY_HEADING);
    if (this.historyFile) yield* this.historyFile.write(encodeText(HISTORY_HEADING));
    for (const entry of entries) yield* this.record(entry);
  }

  private *record(entry: TrinityHistoryEntry): Task {
    this.run.history.push(entry);
    const line = historyLine(entry);
    yield* this.report.line(line);
    if (this.historyFile) yield* this.onDisk(this.historyFile.write(encodeText(line)));
  }

  private *onDisk(work: Task): Task {
    const { clock, timeline } = this.around;
    const fromUs = clock.nowUs;
    yield* work;
    timeline.add(0, 'disk', fromUs, clock.nowUs);
  }

  private *say(text: string, plain: string): Task {
    this.around.tell(text, plain);
    yield* this.report.line(text);
  }
}
