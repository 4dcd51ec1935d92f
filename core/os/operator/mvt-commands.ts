/** OS/360 MVT's own operator commands. */

import {
  DOWNSTAIRS,
  formatJulian,
  formatTime,
  type Outcome,
  type SystemName,
} from '../../protocol';
import type { ScratchUnitStatus } from '../disk/scratch-units';
import { cancelJob, displayJobs, forJobs } from '../hasp/job-commands';
import { onInitiators } from '../hasp/unit-commands';
import type { Os } from '../os';
import type { ConsoleCommand } from './registrations';

function displayActive(os: Os, system: SystemName): Outcome {
  const runs = os.initiators.runs.filter((run) => run.system === system);
  const lines = runs.map(({ name, stepName }) => `  ${name.padEnd(8)} ${stepName}`.trimEnd());
  const plain =
    runs.length > 0
      ? `The jobs that are running on ${system}, and their steps.`
      : `No job is running on ${system}.`;
  return os.log.display(
    system,
    [`IEE102I ${formatTime(os.clock.nowUs)} ACTIVITY`, ...lines],
    plain,
  );
}

function scratchUnitsOf(os: Os, system: SystemName): ScratchUnitStatus[] {
  return os.initiators.scratchUnits?.statuses().filter((unit) => unit.system === system) ?? [];
}

function displayUnits(os: Os, system: SystemName, type: string): Outcome {
  const row = (...fields: string[]): string =>
    `  ${fields.map((field) => field.padEnd(7)).join(' ')}`.trimEnd();
  const tapes = os.drives
    .views()
    .filter(({ unit }) => os.drives.find(unit)!.servesJobs)
    .map(({ unit, tracks, online, failed, user, volser }) => {
      const status =
        (online ? (user ? 'A' : 'O') : 'OFFLINE') + (online && (failed || !volser) ? '-NRD' : '');
      return row(unit, tracks === 7 ? '2400-2' : '3400-3', status, volser ?? '');
    });
  const disks = os.packs
    .views()
    .map(({ unit, volser, online }) => row(unit, '3330', online ? 'O' : 'OFFLINE', volser));
  const others = scratchUnitsOf(os, system).map(({ unit, type, allocated, ready, volser }) =>
    row(unit, type, (allocated ? 'A' : 'O') + (ready ? '' : '-NRD'), volser),
  );
  return os.log.display(
    system,
    [
      'IEE450I UNIT STATUS',
      row('UNIT', 'TYPE', 'STATUS', 'VOLSER'),
      ...(type === 'DASD' ? [] : tapes),
      ...(type === 'TAPE' ? [] : [...disks, ...others]),
    ],
    'O is online, A is allocated to a job, and NRD is not ready.',
  );
}

function displayRequests(os: Os, system: SystemName): Outcome {
  const replies = os.replies.outstanding.map(({ id, text }) => `  *${id} ${text}`);
  const mounts = [...os.drives.requests].map(
    ({ drive, volser }) => `  M ${drive.unit},${volser ?? 'SCRTCH'}`,
  );
  const pending = [...replies, ...mounts];
  return pending.length > 0
    ? os.log.display(
        system,
        ['IEE110I PENDING REQUESTS', ...pending],
        'These wait for a reply or a reel.',
      )
    : os.log.accept(
        system,
        'IEE111I NO OUTSTANDING REQUESTS',
        'Nothing waits for a reply or a reel.',
      );
}

function vary(os: Os, system: SystemName, name: string, online: boolean): Outcome {
  const drive = os.drives.find(name);
  const pack = os.packs.all().find(({ unit, volser }) => name === unit || name === volser);
  if (drive && !drive.model.standsAlone) os.drives.vary(drive, online);
  else if (pack) os.packs.vary(pack.volser, online);
  else
    return os.log.refuse(
      system,
      `IEE313I ${name} UNIT REF. INVALID`,
      scratchUnitsOf(os, system).some(({ unit, volser }) => name === unit || name === volser)
        ? os.initiators.scratchUnits!.whyAlwaysOnline
        : 'There is no such unit. D U lists them.',
    );
  return online
    ? os.log.accept(system, `IEE302I ${name} ONLINE`, `Jobs may be given ${name} again.`)
    : os.log.accept(system, `IEF281I ${name} NOW OFFLINE`, `No further step is given ${name}.`);
}

function reply(os: Os, system: SystemName, id: string, asTyped: string): Outcome {
  const question = os.replies.outstanding.find((open) => Number(open.id) === Number(id));
  if (!question) {
    return os.log.refuse(
      system,
      `IEE704I REPLY ${id} NOT OUTSTANDING`,
      'No message has that number. D R lists those that wait.',
    );
  }
  const operand = asTyped.includes(',') ? asTyped.slice(asTyped.indexOf(',') + 1).trim() : '';
  const text = /^'(.*)'$/.exec(operand)?.[1]?.replaceAll("''", "'") ?? operand.toUpperCase();
  os.replies.answer(question, text);
  return os.log.accept(
    system,
    `IEE600I REPLY TO ${question.id} IS '${text}'`,
    `Job ${question.jobNumber} goes on.`,
  );
}

export function mvtCommands(os: Os): ConsoleCommand[] {
  const commands: Omit<ConsoleCommand, 'at'>[] = [
    {
      pattern: /^D(?:ISPLAY)? (?:A|J|JOBNAMES)(?:,L)?$/,
      help: { syntax: 'D A', example: 'D A', summary: 'Display what is running on this system.' },
      run: (_, system) => displayActive(os, system),
    },
    {
      pattern: /^D(?:ISPLAY)? [NQ]$/,
      run: (_, system) =>
        displayJobs(os, system, os.jobs.notEnded(), 'NSH004I QUEUES EMPTY', 'The queue is empty.'),
    },
    {
      pattern: /^D(?:ISPLAY)? T$/,
      help: { syntax: 'D T', example: 'D T', summary: 'Display the time and date.' },
      run(_, system) {
        const time = formatTime(os.clock.nowUs).replaceAll(':', '.');
        const date = formatJulian(os.clock.nowUs).replace(/^../, '$&.');
        return os.log.accept(
          system,
          `IEE136I TIME=${time} DATE=${date}`,
          'Greenwich time; the year, and the day of the year.',
        );
      },
    },
    {
      pattern: /^D(?:ISPLAY)? U(?:,(TAPE|DASD|ALL|)(?:,.*)?)?$/,
      help: {
        syntax: 'D U[,TAPE|DASD]',
        example: 'D U,TAPE',
        // It is read late, because the scratch units are added after these commands are made.
        get summary() {
          const others = os.initiators.scratchUnits?.kind ?? 'other units';
          return `Display the tape drives, the disk packs and any ${others}.`;
        },
      },
      run: ([type], system) => displayUnits(os, system, type!),
    },
    {
      pattern: /^D(?:ISPLAY)? R(?:,[LRU])?$/,
      help: { syntax: 'D R', example: 'D R', summary: 'Display what waits for a reply or a reel.' },
      run: (_, system) => displayRequests(os, system),
    },
    {
      pattern: /^V(?:ARY)? \(?([A-Z0-9@#$,-]+?)\)? ?, ?(ON|OFF)LINE$/,
      help: {
        syntax: 'V unit,ONLINE|OFFLINE',
        example: 'V 183,OFFLINE',
        summary: 'Give a drive or pack to jobs, or withhold it.',
      },
      run([names, state], system) {
        const outcomes = names!.split(',').map((name) => vary(os, system, name, state === 'ON'));
        return outcomes.find(({ ok }) => !ok) ?? outcomes[0]!;
      },
    },
    {
      pattern: /^U(?:NLOAD)? (\w+)$/,
      help: { syntax: 'U unit', example: 'U 180', summary: 'Unload a tape drive.' },
      run([unit], system) {
        const { ok, message } = os.drives.unload(unit!);
        return ok
          ? os.log.accept(system, `IEF282I ${unit} NOW UNLOADED`, message)
          : os.log.refuse(system, `NSH005I ${unit} NOT UNLOADED`, message);
      },
    },
    {
      pattern: /^C(?:ANCEL)? ([A-Z0-9@#$]+)(?:,DUMP)?$/,
      help: { syntax: 'C jobname', example: 'C MYJOB', summary: 'Cancel a job by its name.' },
      run([name], system) {
        // Of several jobs with one name, MVT knows only the one that is running.
        const running = os.initiators.runs.find((run) => run.name === name);
        const operand = running ? `J${running.jobNumber}` : `'${name}'`;
        return forJobs(os, system, operand, (job) => cancelJob(os, system, job));
      },
    },
    {
      pattern: /^R(?:EPLY)? ?(\d{1,2})(?: ?,.*)?$/,
      help: {
        syntax: "R id,'text'",
        example: "R 00,'GO'",
        summary: 'Reply to a message that starts with *id.',
      },
      run: ([id], system, asTyped) => reply(os, system, id!, asTyped),
    },
    {
      pattern: /^(S|START|P|STOP) INIT$/,
      help: {
        syntax: 'S INIT, P INIT',
        example: 'S INIT',
        summary: "Start or drain all this system's initiators.",
      },
      run: ([verb], system) =>
        onInitiators(os, system, '', { started: verb === 'S' || verb === 'START' }),
    },
  ];
  return commands.map((command) => ({ ...command, at: DOWNSTAIRS }));
}
