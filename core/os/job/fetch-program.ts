import type { Task } from '../../sim/task';
import { Abend } from '../abend';
import { LINKLIB, readSystemMember } from '../disk/system-libraries';
import type { Job, JobStep } from '../jcl/model';
import { adviceOnProgram } from '../missing-software';
import type { Program, Step } from '../program';
import type { StepAllocations } from './allocate';
import { installedSoftware } from './installed-software';
import type { JobRun } from './job-run';

/** The DD name that OS/360 gives to the library of `PGM=*.step.ddname`. */
const REFERENCED = 'PGM=*.DD';

function load(run: JobRun, name: string, records: Uint8Array[]): Program {
  for (const loader of run.os.loaders) {
    const program = loader(name, records);
    if (program) return program;
  }
  throw new Abend('S106', `member ${name} is not a load module that this installation made`);
}

/** Allocates the library that a step's program comes from, unless that is its own STEPLIB. */
export function* allocateProgramLibrary(
  job: Job,
  step: JobStep,
  run: JobRun,
  allocations: StepAllocations,
): Task {
  if (typeof step.program !== 'string') {
    const { step: index, ddname } = step.program;
    const dd = job.steps[index]?.dds.find(({ name }) => name === ddname)?.parts[0];
    const volume = run.progress.placed[`${index}.${ddname}`]?.volume;
    if (dd?.kind !== 'data-set' || !volume) return;
    yield* allocations.borrow(REFERENCED, [{ ...dd, volume: { serials: [volume] } }]);
  } else if (job.joblib.length > 0 && !allocations.byDdname.has('STEPLIB')) {
    yield* allocations.borrow('JOBLIB', job.joblib);
  }
}

/** Looks in STEPLIB or else JOBLIB, then in SYS1.LINKLIB, then among the system's own programs. */
export function* fetchProgram(run: JobRun, { program }: JobStep, step: Step): Task<Program> {
  if (typeof program !== 'string') {
    const name = step.dd(REFERENCED)?.member;
    const records = name ? yield* (yield* step.openLibrary(REFERENCED)).read(name) : null;
    if (name && records) return load(run, name, records);
    throw new Abend('S806', `the step that PGM points at left no program in ${program.ddname}`);
  }
  const ddname = ['STEPLIB', 'JOBLIB'].find((name) => step.dd(name));
  const own = ddname ? yield* (yield* step.openLibrary(ddname)).read(program) : null;
  const records = own ?? readSystemMember(run.os, LINKLIB, program);
  const found = records ? load(run, program, records) : run.os.programs.get(program);
  if (found) return found;
  const libraries = `${ddname ? `${ddname} or ` : ''}the system's library`;
  const advice = adviceOnProgram(program, installedSoftware(run.os));
  throw new Abend('S806', `${program} is not in ${libraries}. ${advice}`);
}
