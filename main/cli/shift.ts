import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  formatLogLine,
  MAX_SHIFT_RECORD_BYTES,
  MAX_SHIFT_SEED,
  type Outcome,
} from '../../core/protocol';
import { DEFAULT_SEED, ShiftError, shippedShifts } from '../../core/shifts';
import { causeOf } from '../files/cause';
import { findShift } from '../files/find-shift';
import type { Connection } from '../session';
import { CliError, errorLine, EXIT_FAILED } from './errors';
import { readInputFile } from './files';
import { withSession } from './headless';
import { printLine, writeOutput } from './output';
import { debriefLines } from './shift-report';
import { alignColumns } from './table';

interface ReportOptions {
  json?: boolean;
  log?: boolean;
  script?: string;
  record?: string;
  test?: string;
}

function seedFrom(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= MAX_SHIFT_SEED) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 0 to ${MAX_SHIFT_SEED}.`);
}

/** A mistake in a shift's file is a wrong call. */
function explained<Arguments extends unknown[]>(action: (...args: Arguments) => unknown) {
  return async (...args: Arguments): Promise<void> => {
    try {
      await action(...args);
    } catch (error) {
      throw error instanceof ShiftError ? new CliError(error.message) : error;
    }
  };
}

/** `start` opens the shift, which then runs to its end. */
function play(start: (operator: Connection) => Promise<Outcome>, report: ReportOptions) {
  return withSession({}, async (operator) => {
    const started = await start(operator);
    if (!started.ok) throw new CliError(started.message);
    const { warnings } = (await operator.request('shift', {})).play!;
    for (const warning of warnings) process.stderr.write(errorLine(warning));
    const log = report.log ? await operator.query('log', { afterId: 0, limit: 10_000 }) : [];
    if (report.log)
      operator.subscribe((event) => void (event.type === 'log' && log.push(event.line)));
    await operator.request('finishShift', {});
    const shift = (await operator.request('shift', {})).play!;
    if (shift.mistakes[0]) throw new CliError(shift.mistakes[0]);
    for (const as of ['script', 'test', 'record'] as const) {
      const path = report[as];
      if (path === undefined) continue;
      await operator.request('writeShift', { as, path }).catch((error: unknown) => {
        throw new CliError(`${path}: ${causeOf(error)}`);
      });
    }
    if (!shift.debrief!.passed) process.exitCode = EXIT_FAILED;
    const lines = report.json
      ? [JSON.stringify(await operator.request('shiftReport', {}), null, 2)]
      : [...log.flatMap(formatLogLine), ...debriefLines(shift, shift.debrief!)];
    for (const line of lines) printLine(line);
  });
}

function withReportOptions(command: Command): Command {
  return command
    .option('--json', 'print the debrief as JSON')
    .addOption(new Option('--log', "print every console's log first").conflicts('json'))
    .option('--script <file>', 'save what happened as an operator script')
    .option('--test <file>', 'save what the operator did as a Playwright test')
    .option('--record <file>', 'save the record, which the app and "shift replay" play back');
}

export function register(program: Command): void {
  const shift = program.command('shift').description('list shifts, and play them without a person');

  shift
    .command('list')
    .description('list the shifts that come with Nightshift')
    .option('--json', 'print JSON')
    .action(({ json }: ReportOptions) => {
      const cards = shippedShifts();
      const facts = cards.map(({ name, title, level, minutes, summary }) => ({
        name,
        title,
        level,
        minutes,
        summary,
      }));
      const rows = cards.map(({ name, title, level, minutes }) => [
        name,
        level,
        `${minutes}`,
        title,
      ]);
      const lines = json
        ? [JSON.stringify(facts, null, 2)]
        : alignColumns([['NAME', 'LEVEL', 'MINUTES', 'TITLE'], ...rows]);
      for (const line of lines) printLine(line);
    });

  shift
    .command('show')
    .description("print a shift's file, to start your own from")
    .argument('<name>', 'a name from the list')
    .action(explained((name: string) => writeOutput(findShift(name).source)));

  withReportOptions(shift.command('play'))
    .description('play a shift flat out and print its debrief; exit 1 if it is not passed')
    .argument('<name>', 'a name from the list, or a shift file')
    .addOption(new Option('--solution', 'play its worked solution').conflicts('idle'))
    .option('--idle', 'leave the desk empty')
    .option('--seed <number>', 'decide what is left to chance', seedFrom, DEFAULT_SEED)
    .action(
      explained(
        (name: string, options: ReportOptions & { solution?: true; idle?: true; seed: number }) => {
          if (!options.solution && !options.idle)
            throw new CliError('give --solution or --idle; to work a shift yourself, open the app');
          const mode = options.solution ? 'solution' : 'play';
          const { file, source } = findShift(name);
          const { seed } = options;
          return play(
            (operator) => operator.request('playShift', { file, source, mode, seed }),
            options,
          );
        },
      ),
    );

  withReportOptions(shift.command('replay'))
    .description('play a record again and print its debrief; exit 1 if it is not passed')
    .argument('<file>', 'a record that the app or --record saved')
    .action((file: string, options: ReportOptions) => {
      const bytes = readInputFile(file, MAX_SHIFT_RECORD_BYTES);
      return play((operator) => operator.request('replayRecord', { file, bytes }), options);
    });
}
