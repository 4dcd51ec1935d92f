/** PGM=TRINITY: reads its cards, finds where its run stands, and hands over to the calculation. */

import { decodeText } from '../../media/ebcdic';
import { Abend, explainAbend } from '../../os/abend';
import type { Program, Step } from '../../os/program';
import { readSysin, Sysprint } from '../../os/utilities/sysprint';
import { done, type Task } from '../../sim/task';
import type { Drums } from '../drums';
import { DD_NAMES } from '../routines/dimensions';
import { Calculation, ConditionCode } from './calculation';
import { CHECKPOINT_DD, CheckpointReader, DamagedCheckpoint, type Progress } from './checkpoint';
import { layoutOf } from './mesh';
import { cardText, type Parameters, readParameters } from './parameters';
import { continues, inUse, RunRefusal, staysSuspended } from './refusal';
import { openingLines } from './report';
import { moveRun, type Run } from './runs';

const MAX_PROBLEMS_PRINTED = 20;

const linesOf = (cards: Uint8Array[]): string[] => cards.map((card) => cardText(decodeText(card)));

/** PARM is read after SYSIN, so it overrides. */
function* parametersOf(step: Step): Task<Parameters> {
  const cards = step.dd('SYSIN') ? linesOf(yield* readSysin(step)) : [];
  const { parameters, problems } = readParameters([...cards, step.parm]);
  if (problems.length === 0) return parameters;
  const causes = problems.slice(0, MAX_PROBLEMS_PRINTED).map(({ line, column, message }) => {
    const place = line > cards.length ? 'PARM' : `SYSIN card ${line}`;
    return `${place}, column ${column}: ${message}.`;
  });
  throw new RunRefusal('TRN006E INVALID PARAMETER', causes);
}

/** Whether the run continues from the checkpoint that it has found. If it does not, it will replace it. */
function goesOn(step: Step, owner: Run | undefined, found: Progress, wanted: Parameters): boolean {
  if (!continues(found.parameters, found.step, wanted)) {
    if (!owner || found.step >= found.parameters.steps) return false;
    throw inUse(owner);
  }
  if (owner?.state === 'suspended' && step.jobNumber <= owner.suspendedAfterJob)
    throw staysSuspended(owner);
  return true;
}

function* calculate(drums: Drums, step: Step, report: Sysprint): Task<number> {
  const parameters = yield* parametersOf(step);
  const layout = layoutOf(parameters.mesh);
  yield* report.line(...openingLines(parameters, layout));
  const around = drums.surround(step);
  const dataSets = DD_NAMES.map((ddname) => around.open(ddname));
  const small = dataSets.findIndex(({ tracks }) => tracks < layout.tracks);
  if (small >= 0) {
    throw new RunRefusal('TRN009E TOO LITTLE SPACE', [
      `The mesh needs ${layout.tracks} tracks, and SPACE gives ${DD_NAMES[small]} ${dataSets[small]!.tracks}.`,
    ]);
  }

  const dd = step.dd(CHECKPOINT_DD);
  const library = { volume: dd?.volume ?? null, dataSet: dd?.dataSetName ?? null };
  const checkpoint = library.dataSet === null ? null : yield* CheckpointReader.open(step);
  const found = checkpoint && (yield* checkpoint.progress());
  const owner = drums.runs.ownerOf(library);
  const from = found && goesOn(step, owner, found, parameters) ? found : null;
  const run: Run = {
    ...library,
    name: step.jobName,
    jobNumber: step.jobNumber,
    state: 'running',
    parameters,
    step: from?.step ?? 0,
    checkpointStep: from?.step ?? null,
    history: [...(from?.history ?? [])],
    digest: null,
    trouble: '',
    timing: null,
    suspendedAfterJob: 0,
    deck: drums.os.jobs
      .cards(step.jobNumber)
      .map(({ bytes }) => decodeText(bytes))
      .join('\n'),
  };
  drums.runs.begin(run);
  const calculation = (drums.calculation = new Calculation(run, drums.runs, step, around, report));
  try {
    yield* from ? calculation.resume(checkpoint!, from) : calculation.begin();
    drums.picture = { run, layout, dataSets };
    return yield* calculation.finish();
  } catch (error) {
    const isFailure = error instanceof Abend && error.code !== 'S222';
    moveRun(run, isFailure ? 'broken' : 'stopped');
    if (isFailure) run.trouble = explainAbend(error);
    throw error;
  } finally {
    drums.calculation = null;
    drums.runs.save(run);
  }
}

export function trinityProgram(drums: Drums): Program {
  return {
    *run(step) {
      const report = yield* Sysprint.open(step, 'TRINITY - THREE-DIMENSIONAL MAGNETOHYDRODYNAMICS');
      try {
        return yield* calculate(drums, step, report);
      } catch (error) {
        if (!(error instanceof RunRefusal || error instanceof DamagedCheckpoint)) throw error;
        const { text, causes } =
          error instanceof RunRefusal
            ? error
            : new RunRefusal('TRN010E CHECKPOINT DAMAGED', [
                `${step.dd(CHECKPOINT_DD)!.dataSetName} cannot be used: ${error.message}. Delete it, or give the run another RUN name.`,
              ]);
        step.tell(text, causes[0]);
        drums.refusal = { jobNumber: step.jobNumber, why: `${text}. ${causes[0]}` };
        for (const plain of causes) yield* report.fault({ message: text, plain });
        return ConditionCode.refused;
      }
    },
    check: (ddname, cards) =>
      done(ddname === 'SYSIN' ? readParameters(linesOf(cards)).problems : []),
  };
}
