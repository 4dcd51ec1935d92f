import { onTestFinished } from 'vitest';
import { formatLogLine, type Outcome } from '../../protocol';
import { parseLine } from '../../script/parse';
import {
  openShift,
  readShift,
  type RunOptions,
  type Shift,
  type ShiftRun,
  shippedShifts,
} from '..';

export const shipped = (name: string): Shift => shippedShifts().find((one) => one.name === name)!;

/** A shift from 10:00 to 11:00. `rest` starts on line 5. */
export const shiftText = (rest: string): string =>
  `title: Test\nbriefing: Test\nstarts: 10:00\nends: 11:00\n${rest}`;

/** A shift with its set-up done, for one test. */
export function begin(shift: Shift | string, options: Partial<RunOptions> = {}): ShiftRun {
  const read = typeof shift === 'string' ? readShift('test.yaml', shiftText(shift)) : shift;
  const run = openShift(
    read,
    { mode: 'play', seed: 1, ...options },
    process.env.NIGHTSHIFT_SQLITE_BINDING,
  );
  onTestFinished(() => run.close());
  run.advance({ untilUs: read.startsAtUs });
  return run;
}

/** Plays commands and timed waits at the shift's desk. Returns the outcome of the last command. */
export function operate(run: ShiftRun, script: string): Outcome | undefined {
  let outcome;
  for (const line of script.split('\n').map((text) => parseLine(text))) {
    if (line?.do === 'command') outcome = run.execute(line.command);
    else if (line?.do === 'wait') run.advance({ untilUs: run.nowUs + line.durationUs });
    else throw new Error(`not a command or a timed wait: ${script}`);
  }
  return outcome;
}

export function finished(run: ShiftRun): ShiftRun {
  run.advance({});
  return run;
}

export function logOf(run: Pick<ShiftRun, 'query'>): string[] {
  return run
    .query('log', { afterId: 0, limit: 10_000 })
    .flatMap((line) => [`${line.atUs}`, ...formatLogLine(line)]);
}
