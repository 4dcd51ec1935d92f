import type { Command } from 'commander';
import { formatDate, formatTime, SECOND, type StatusView } from '../../core/protocol';
import { dataDirectory } from '../data-directory';
import { dataOption } from './options';
import { CliError } from './errors';
import { withSession } from './headless';
import { printLine } from './output';
import { alignColumns } from './table';

export function register(program: Command): void {
  program
    .command('status')
    .description("print an installation's jobs, data sets and transmissions, changing nothing")
    .addOption(dataOption("the installation's folder (required)"))
    .option('--json', 'print JSON, with times in seconds of installation time')
    .action(async (_options, command: Command) => {
      const { data, json } = command.optsWithGlobals<{ data?: string; json?: boolean }>();
      if (data === undefined) {
        throw new CliError(`status needs --data DIR; the app's own folder is ${dataDirectory()}`);
      }
      const status = await withSession({ data }, (operator) => operator.query('status', {}), {
        readOnly: true,
      });
      printLine(json ? JSON.stringify(status, null, 2) : describeStatus(status).join('\n'));
    });
}

export function describeStatus({ time, jobs, dataSets, transmissions }: StatusView): string[] {
  return [
    `Installation time: ${moment(time)}`,
    ...section(
      'Jobs',
      ['JOB', 'NAME', 'STATE', 'SYSTEM', 'RESULT'],
      jobs.map((job) => [String(job.number), job.name, job.state, job.system ?? '-', result(job)]),
    ),
    ...section(
      'Data sets',
      ['NAME', 'VOLUME', 'CATALOGUED'],
      dataSets.map(({ name, volume, catalogued }) => [name, volume, catalogued ? 'yes' : 'no']),
    ),
    ...section(
      'Transmissions',
      ['DATA SET', 'KEYWORD', 'STATE', 'VIA', 'POSTED', 'DELIVERED'],
      transmissions.map(({ dataSet, keyword, state, via, postedAt, deliveredAt }) => [
        dataSet,
        keyword,
        state,
        via ?? '-',
        moment(postedAt),
        deliveredAt === null ? '-' : moment(deliveredAt),
      ]),
    ),
  ];
}

function section(title: string, heading: string[], rows: string[][]): string[] {
  if (rows.length === 0) return ['', `${title}: none`];
  return ['', title, ...alignColumns([heading, ...rows]).map((line) => `  ${line}`)];
}

function result({ jclError, abend, conditionCode }: StatusView['jobs'][number]): string {
  if (jclError) return 'JCL error';
  if (abend !== null) return `abend ${abend}`;
  return conditionCode === null ? '-' : `condition code ${conditionCode}`;
}

function moment(seconds: number): string {
  const atUs = Math.round(seconds * SECOND);
  return `${formatDate(atUs)} ${formatTime(atUs)}`;
}
