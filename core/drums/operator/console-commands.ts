/** What the operator can type at M91 about a run, and the job that the `trinity` line punches. */

import type { ConsoleCommand } from '../../os/operator/registrations';
import type { Outcome } from '../../protocol';
import { DRUM_SYSTEM } from '../allocation';
import type { Drums } from '../drums';
import { cylinderOf, headOf } from '../hardware/geometry';
import { CHECKPOINT_MEMBER } from '../trinity/checkpoint';
import { parameterFields, readParameters } from '../trinity/parameters';
import { continues } from '../trinity/refusal';
import type { Run } from '../trinity/runs';
import { drumsView, restartPoint, runView } from './views';

/**
 * In a command, this name stands for the current run, whatever its name. `punchJob` also gives it
 * to its job.
 */
const ANY_RUN = 'TRINITY';
/** Where the procedure puts that job's checkpoint. */
const OWN_LIBRARY = { volume: 'NWS209', dataSet: 'TRINITY.OWN.CHECKPT' };

const accept = ({ os }: Drums, text: string, plain: string): Outcome =>
  os.log.accept(DRUM_SYSTEM, text, plain);
const refuse = ({ os }: Drums, text: string, plain: string): Outcome =>
  os.log.refuse(DRUM_SYSTEM, text, plain);

function modify(drums: Drums, name: string, operand: string): Outcome {
  const { calculation } = drums;
  if (!calculation || (name !== ANY_RUN && name !== calculation.run.name))
    return refuse(drums, `IEE341I ${name} NOT ACTIVE`, 'No TRINITY run of that name is going.');
  const { run } = calculation;
  const accepted = (plain: string): Outcome =>
    accept(drums, `TRN011I ${run.name} ${operand} ACCEPTED`, plain);
  const rejected = (plain: string): Outcome => refuse(drums, 'TRN016E MODIFY REJECTED', plain);
  if (operand === 'SUSPEND' || operand === 'CHECKPOINT') {
    if (run.dataSet === null)
      return rejected('The step has no CHECKPT DD statement to save the run in.');
    const suspend = operand === 'SUSPEND' || calculation.asked === 'suspend';
    if (operand === 'SUSPEND') run.suspendedAfterJob = drums.os.jobs.newest(1)[0]!.number;
    calculation.asked = suspend ? 'suspend' : 'checkpoint';
    return accepted(
      `Within two steps, the run is copied to disk${suspend ? ' and its job ends' : ''}.`,
    );
  }
  if (!/^(CHAIN|SPEED)=[^ ,]*$/.test(operand))
    return rejected('It takes SUSPEND, CHECKPOINT, CHAIN=YES, CHAIN=NO or SPEED=n.');
  const { parameters, problems } = readParameters([operand]);
  if (problems[0]) return rejected(`${problems[0].message}.`);
  const { chain, speed } = parameters;
  if (operand.startsWith('SPEED')) {
    calculation.modify({ speed });
    return accepted(`The CPU now runs at ${speed} times the speed of a 360/91.`);
  }
  calculation.modify({ chain });
  return accepted(
    chain
      ? 'One channel program now moves half a plane.'
      : 'Each record now has a channel program of its own.',
  );
}

/** With no name, the latest run that waits for the operator. */
function withRun(drums: Drums, name: string, act: (run: Run) => Outcome): Outcome {
  const { runs } = drums;
  const run = name ? runs.find(name) : runs.all.find((one) => runs.awaitsOperator(one));
  if (run && runView(drums, run).resumable) return act(run);
  const job = run && runs.jobOf(run);
  let why = name
    ? `There is no run ${name}. D TRINITY lists the runs.`
    : 'No run is suspended or broken.';
  if (job) why = `${name} is job ${job.number}, which is ${job.state}.`;
  else if (run) why = `${name}: ${runView(drums, run).summary}`;
  return refuse(drums, 'TRN012E NO RUN WAITING', why);
}

function resume(drums: Drums, run: Run): Outcome {
  const number = drums.os.reader.submitInternally(run.deck);
  const plain = `Its deck is in the queue again as job ${number}, and goes on from ${restartPoint(drums, run)}.`;
  return { ...accept(drums, `TRN013I ${run.name} RESUBMITTED`, plain), jobs: [number] };
}

function giveUp(drums: Drums, run: Run): Outcome {
  const { dataSets } = drums.os;
  const library = dataSets.find(run.volume ?? '', run.dataSet ?? '');
  // Another run may have taken the library over since.
  const isOwn = drums.runs.usersOf(run).find((one) => one.checkpointStep !== null) === run;
  if (library && isOwn) dataSets.removeMember(library.id, CHECKPOINT_MEMBER);
  drums.runs.dropCheckpoint(run);
  const plain = 'Its checkpoint is deleted, so its deck would start from the beginning.';
  return accept(drums, `TRN014I ${run.name} GIVEN UP`, plain);
}

function statusLines(drums: Drums): string[] {
  const view = drumsView(drums);
  return [
    ...view.drums.map(({ unit, volser, fault, state, track, excps, retries }) =>
      `${unit} 2301 ${volser} ${(fault ?? state).padEnd(12)} CYL ${cylinderOf(track)} HEAD ${headOf(track)} EXCP ${excps} RETRY ${retries}`.toUpperCase(),
    ),
    ...view.runs.map(({ name, mesh, state, step, steps, checkpointStep }) =>
      `${name.padEnd(8)} ${mesh.join('x')} ${state} STEP ${step} OF ${steps} CHECKPOINT ${checkpointStep ?? 'NONE'}`.toUpperCase(),
    ),
    ...view.queue.jobs.map(({ name, number, state }) =>
      `${name.padEnd(8)} JOB ${number} ${state}`.toUpperCase(),
    ),
    ...(view.queue.more > 0 ? [`AND ${view.queue.more} MORE JOBS`] : []),
  ];
}

export function drumCommands(drums: Drums): ConsoleCommand[] {
  const commands: Omit<ConsoleCommand, 'at'>[] = [
    {
      pattern: /^D(?:ISPLAY)? (?:TRINITY|DRUMS)$/,
      help: {
        syntax: 'D TRINITY',
        example: 'D TRINITY',
        summary: 'Display the drums and the runs.',
      },
      run: () =>
        drums.os.log.display(
          DRUM_SYSTEM,
          ['TRN015I DRUMS AND RUNS', ...statusLines(drums).map((line) => `  ${line}`)],
          'Each drum with its transfers so far, then each run, the latest first, and any other jobs for the drums.',
        ),
    },
    {
      pattern: /^(?:F|MODIFY) ([A-Z0-9@#$]{1,8}) ?, ?(.{1,40})$/,
      help: {
        syntax: 'F TRINITY,SUSPEND|CHECKPOINT|CHAIN=NO|SPEED=n',
        example: 'F TRINITY,CHECKPOINT',
        summary: 'Save the run that is going, or experiment with it.',
      },
      run: ([name, operand]) => modify(drums, name!, operand!),
    },
    {
      pattern: /^S(?:TART)? TRINITY(?: ?, ?([A-Z0-9@#$]{1,8}))?$/,
      help: {
        syntax: 'S TRINITY[,jobname]',
        example: 'S TRINITY',
        summary: 'Continue a suspended or broken run from its checkpoint.',
      },
      run: ([name]) => withRun(drums, name!, (run) => resume(drums, run)),
    },
    {
      pattern: /^(?:P|STOP) TRINITY ?, ?([A-Z0-9@#$]{1,8})$/,
      help: {
        syntax: 'P TRINITY,jobname',
        example: 'P TRINITY,VORTEX',
        summary: 'Give up a suspended or broken run, and delete its checkpoint.',
      },
      run: ([name]) => withRun(drums, name!, (run) => giveUp(drums, run)),
    },
  ];
  return commands.map((command) => ({ ...command, at: [DRUM_SYSTEM] }));
}

/** Submits a TRINITY job. The deck is made from the parsed parameters, so the text cannot add JCL to it. */
export function punchJob({ os, runs }: Drums, text: string): Outcome {
  const { parameters, problems } = readParameters([text]);
  if (problems[0]) return { ok: false, invalid: true, message: `${problems[0].message}.` };
  const owner = runs.ownerOf(OWN_LIBRARY);
  const waits = owner && runs.awaitsOperator(owner);
  if (waits && !continues(owner.parameters, owner.checkpointStep!, parameters)) {
    const message = `TRN007E: run ${owner.name} is ${owner.state}, and this one would replace its checkpoint. Resume it or give it up first.`;
    return { ok: false, message };
  }
  const deck = [
    `//${ANY_RUN}  JOB ,'OPERATOR',CLASS=D`,
    '//RUN      EXEC TRINITY,RUN=OWN',
    '//GO.SYSIN DD *',
    ...parameterFields(parameters).map((field) => ` ${field}`),
    '/*',
  ];
  return os.reader.submit('trinity', deck.join('\n'));
}
