/** What holds up an interactive user or job until somebody acts. */

import { serves } from '../../os/hasp/initiators';
import type { JobRow } from '../../os/hasp/job-queue';
import { cancelRemedy } from '../../os/hasp/remedies';
import { repairRemedy } from '../../os/operator/faults';
import { osRemedy } from '../../os/operator/remedy-kinds';
import type { Os } from '../../os/os';
import { MINUTE, type Need, type Remedy, ROOM, typed } from '../../protocol';
import type { Dialogue } from '../console/dialogue';
import { hasFreeInitiator } from '../console/jobs';
import { linesToRun } from '../contract';
import type { Dataway } from '../dataway';
import { PLOTTER } from '../graphics/plotter';
import { type Interaction, INTERACTIVE_CLASS } from '../interaction';
import { datawayRemedy } from './remedy-kinds';

const ABSENT_US = 20 * MINUTE;

const cancel = (os: Os, jobNumber: number) => cancelRemedy(os.faults.consoleFor(), jobNumber);

function unattended(dataway: Dataway, { jobNumber, jobName }: Interaction): Need[] {
  if (dataway.usersOf(jobNumber).length > 0) return [];
  const free = dataway.terminals.filter(
    (one) =>
      !dataway.dialogues.has(one) &&
      !one.fault &&
      dataway.pdp9l.isUp &&
      dataway.suitability.suits(jobNumber, one),
  );
  const takes = free.slice(0, 1).map(({ name }): Remedy => ({
    id: `take-job:${name.toLowerCase()}`,
    label: `Take it at ${name}`,
    commands: linesToRun({ name, user: null }, String(jobNumber)).slice(0, -3),
  }));
  return [
    {
      id: `dataway-unattended-${jobNumber}`,
      level: 'urgent',
      console: dataway.os.faults.consoleFor(),
      title: `Job ${jobNumber}, ${jobName}, waits for a user who is not signed on`,
      detail:
        'It has asked for a terminal, and keeps its initiator until somebody gives $RUN for it.',
      remedies: [...takes, cancel(dataway.os, jobNumber)],
      jobs: [jobNumber],
    },
  ];
}

function abandoned({ os }: Dataway, { jobNumber, jobName, terminal, lost }: Interaction): Need[] {
  if (!terminal || lost || terminal.fault) return [];
  if (!terminal.keyboard.read || os.clock.nowUs - terminal.touchedAtUs < ABSENT_US) return [];
  return [
    {
      id: `dataway-abandoned-${jobNumber}`,
      level: 'waiting',
      console: os.faults.consoleFor(),
      title: `Nobody has typed at ${terminal.name} for ${ABSENT_US / MINUTE} minutes`,
      detail: `Job ${jobNumber}, ${jobName}, is waiting for a line, and keeps its initiator meanwhile.`,
      remedies: [cancel(os, jobNumber)],
      jobs: [jobNumber],
    },
  ];
}

function initiatorRemedies(os: Os, job: JobRow): Remedy[] {
  const { initiators, faults } = os;
  if (initiators.queueHeld.value) {
    return [osRemedy('release-queue', [typed(faults.consoleFor(), '$A Q')])];
  }
  const empty = initiators.all.filter(
    (one) =>
      faults.isUp(one.system) &&
      !initiators.view(one).job &&
      one.system !== 'M91' &&
      serves({ ...one, classes: INTERACTIVE_CLASS }, job),
  );
  const chosen = empty.find((one) => serves(one, job)) ?? empty[0];
  if (!chosen) return [];
  const { system, number, classes, started } = chosen;
  const lines = [
    ...(serves(chosen, job) ? [] : [`$T I${number},${INTERACTIVE_CLASS}${classes}`]),
    ...(started ? [] : [`$S I${number}`]),
  ];
  const commands = lines.map((line) => typed(system, line));
  return lines.length > 0
    ? [
        {
          id: `open-initiator:${system.toLowerCase()}-${number}`,
          label: `Open initiator ${number} on ${system} to class I`,
          commands,
        },
      ]
    : [];
}

function turnedAway({ os }: Dataway, { id, terminal, turnedAway: number }: Dialogue): Need[] {
  const job = number === null ? undefined : os.jobs.find(number);
  if (job?.state !== 'held' || hasFreeInitiator(os, job)) return [];
  return [
    {
      id: `dataway-initiator-${terminal.name}`,
      level: 'urgent',
      console: os.faults.consoleFor(),
      title: `${id} at ${terminal.name} cannot start ${job.name}`,
      detail: 'No initiator that takes class I is free. When one is, the user gives $RUN again.',
      remedies: initiatorRemedies(os, job),
      jobs: [job.number],
    },
  ];
}

function hung(dataway: Dataway, { id, terminal }: Dialogue): Need[] {
  if (!terminal.fault) return [];
  const { name } = terminal;
  const console = dataway.os.faults.consoleFor();
  const job = dataway.interactionAt(terminal);
  const question = {
    title: `Restart the line of ${name}?`,
    detail: `Its user is signed off${job ? `, and job ${job.jobNumber}, ${job.jobName}, ends` : ''}. A repair would lose nothing.`,
    answer: 'Restart it',
  };
  return [
    {
      id: `dataway-hung-${name}`,
      level: 'urgent',
      console,
      title: `${id ?? 'The user'} is stuck at ${name}`,
      detail: `${name} answers busy to everything. Repairing it loses nothing. Restarting its line ends the user's job.`,
      remedies: [
        repairRemedy(name),
        datawayRemedy('restart-line', [typed(console, `$E ${name}`)], question),
      ],
      jobs: job ? [job.jobNumber] : [],
    },
  ];
}

function plotsHeldUp({ plotter }: Dataway): Need[] {
  const { state, queued } = plotter.view();
  if (state !== 'failed' || queued === 0) return [];
  const title = `${queued} plot${queued > 1 ? 's wait' : ' waits'} for the plotter`;
  return [
    {
      id: 'dataway-plots',
      level: 'urgent',
      console: ROOM,
      title,
      detail: 'Its pen is dry.',
      remedies: [datawayRemedy('change-pen', [{ type: 'repair', device: PLOTTER }])],
    },
  ];
}

export function datawayNeeds(dataway: Dataway): Need[] {
  return [
    ...[...dataway.dialogues.values()].flatMap((one) => [
      ...hung(dataway, one),
      ...turnedAway(dataway, one),
    ]),
    ...[...dataway.interactions.values()].flatMap((one) =>
      one.terminal ? abandoned(dataway, one) : unattended(dataway, one),
    ),
    ...plotsHeldUp(dataway),
  ];
}
