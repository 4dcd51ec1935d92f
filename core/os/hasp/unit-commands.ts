/** HASP's commands for the queue as a whole, the initiators and the printers. */

import { DOWNSTAIRS, type Outcome, type SystemName } from '../../protocol';
import type { ConsoleCommand } from '../operator/registrations';
import type { Os } from '../os';
import type { Initiator } from './initiators';
import { displayJobs } from './job-commands';
import { PRINTERS } from './printers';
import { READER } from './reader';

const INITIATOR_STATES = {
  idle: 'INACTIVE',
  busy: 'ACTIVE',
  draining: 'DRAINING',
  drained: 'DRAINED',
};
const PRINTER_STATES = {
  idle: 'INACTIVE',
  printing: 'ACTIVE',
  drained: 'DRAINED',
  failed: 'INT REQ',
};

/** Changes and shows one of a system's initiators, or with no number all of them. */
export function onInitiators(
  os: Os,
  system: SystemName,
  number: string,
  change: Partial<Initiator>,
): Outcome {
  const chosen = (): Initiator[] =>
    os.initiators.all.filter(
      (one) => one.system === system && (!number || one.number === Number(number)),
    );
  if (chosen().length === 0) {
    return os.log.refuse(
      system,
      `I${number} INVALID OPERAND`,
      `${system} has no such initiator. $D I lists them.`,
    );
  }
  for (const initiator of chosen()) os.initiators.change(initiator, change);
  const lines = chosen().map((initiator) => {
    const { state, classes, job } = os.initiators.view(initiator);
    const occupant = job ? ` JOB ${job.number} ${job.name}` : '';
    return `INIT ${initiator.number} ${INITIATOR_STATES[state]} C=${classes}${occupant}`;
  });
  const reserved = os.initiators.reservedClasses.join(' or ');
  const plain = `An initiator runs one job at a time; a drained one takes no more. C=* is any class${reserved && ` but ${reserved}`}.`;
  return os.log.display(system, lines, plain);
}

function displayUnits(os: Os, console: string): Outcome {
  const reader = `READER1 ${os.faults.of(READER) ? 'INT REQ' : 'INACTIVE'}`;
  const printers = os.printers
    .views()
    .map(({ name, state, jobName }) =>
      `PRINTER${name.at(-1)} ${PRINTER_STATES[state]} ${jobName ?? ''}`.trim(),
    );
  return os.log.display(console, [reader, ...printers], 'INT REQ marks a unit that needs repair.');
}

function cancelPrinting(os: Os, console: string, number: string): Outcome {
  const job = os.printers.cancel(`PRT${number}`);
  if (!job) return os.log.refuse(console, `PRINTER${number} INACTIVE`, 'It is printing nothing.');
  const plain = `No more of ${job.name} is printed. Its listing can still be read.`;
  return os.log.accept(console, `JOB ${job.number} PRINTER${number} DELETED`, plain);
}

function displayQueues(os: Os, console: string): Outcome {
  const jobs = os.jobs.notEnded();
  const count = (state: string): number => jobs.filter((job) => job.state === state).length;
  const lines = [
    `${count('waiting')} XEQ${os.initiators.queueHeld.value ? ' QUEUE HELD' : ''}`,
    `${count('held')} HOLD`,
    `${count('running')} ACTIVE`,
    `${os.jobs.numbersToPrint().length} PRT`,
  ];
  return os.log.display(
    console,
    lines,
    'How many jobs wait to run, are held, are running and wait to print.',
  );
}

export function unitCommands(os: Os): ConsoleCommand[] {
  const commands: Omit<ConsoleCommand, 'at'>[] = [
    {
      pattern: /^\$ ?D ?A(?:,(?:ALL|XEQ))?$/,
      help: { syntax: '$D A', example: '$D A', summary: 'Display the jobs that are running.' },
      run(_, console) {
        const running = os.jobs.notEnded().filter(({ state }) => state === 'running');
        return displayJobs(os, console, running, 'NO ACTIVE JOBS', 'No job is running.');
      },
    },
    {
      pattern: /^\$ ?D ?N$/,
      help: { syntax: '$D N', example: '$D N', summary: 'Display every job in the queue.' },
      run: (_, console) =>
        displayJobs(
          os,
          console,
          [...os.jobs.notEnded(), ...os.jobs.toPrint(-1)],
          'NO JOBS QUEUED',
          'The queue is empty.',
        ),
    },
    {
      pattern: /^\$ ?D ?Q(?:,(?:ALL|XEQ|PRT|HOLD))?$/,
      help: {
        syntax: '$D Q',
        example: '$D Q',
        summary: 'Count the jobs in each part of the queue.',
      },
      run: (_, console) => displayQueues(os, console),
    },
    {
      pattern: /^\$ ?([HA]) ?Q$/,
      help: {
        syntax: '$H Q, $A Q',
        example: '$H Q',
        summary: 'Let no job start, or let jobs start again.',
      },
      run([verb], console) {
        os.initiators.queueHeld.value = verb === 'H';
        os.initiators.dispatchAt(os.clock.nowUs);
        return os.log.accept(
          console,
          'OK',
          verb === 'H' ? 'No job starts until $A Q.' : 'Jobs may start again.',
        );
      },
    },
    {
      pattern: /^\$ ?([DSP]) ?I(?:NIT)? ?(\d*)$/,
      help: {
        syntax: '$D In, $S In, $P In',
        example: '$D I',
        summary: "Display, start or drain one of this system's initiators; without n, all of them.",
      },
      run: ([verb, number], system) =>
        onInitiators(os, system, number!, verb === 'D' ? {} : { started: verb === 'S' }),
    },
    {
      pattern: /^\$ ?([SP])$/,
      run: ([verb], system) => onInitiators(os, system, '', { started: verb === 'S' }),
    },
    {
      pattern: /^\$ ?T ?I(?:NIT)? ?(\d*) ?, ?(?:C=)?([A-Z0-9*]{1,36})$/,
      help: {
        syntax: '$T In,classes',
        example: '$T I1,AB',
        summary: 'Set the classes that an initiator takes.',
      },
      run: ([number, classes], system) => onInitiators(os, system, number!, { classes: classes! }),
    },
    {
      pattern: /^\$ ?([SPC]) ?(?:PRT|PRINTER) ?(\d+)$/,
      help: {
        syntax: '$S PRTn, $P PRTn, $C PRTn',
        example: '$P PRT2',
        summary: 'Start or drain a printer, or stop the listing that it is on.',
      },
      run([verb, number], console) {
        if (!PRINTERS.includes(`PRT${number}`)) {
          return os.log.refuse(
            console,
            `PRT${number} INVALID OPERAND`,
            `The printers are ${PRINTERS.join(' and ')}.`,
          );
        }
        if (verb === 'C') return cancelPrinting(os, console, number!);
        os.printers.drain(`PRT${number}`, verb === 'P');
        return verb === 'P'
          ? os.log.accept(
              console,
              `PRINTER${number} IS DRAINED`,
              'It finishes its job and takes no more.',
            )
          : os.log.accept(console, 'OK', `PRT${number} takes work again.`);
      },
    },
    {
      pattern: /^\$ ?D ?(?:U(?:,(?:ALL|(?:PRT|RDR)[S\d]?))?|PRT ?\d*)$/,
      help: {
        syntax: '$D U',
        example: '$D U',
        summary: 'Display the card reader and the printers.',
      },
      run: (_, console) => displayUnits(os, console),
    },
  ];
  return commands.map((command) => ({ ...command, at: DOWNSTAIRS }));
}
