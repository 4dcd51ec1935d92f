/** The two NMC subroutines that a FORTRAN program calls. */

import type { Call, SuppliedRoutine } from '../../fortran/api';
import { stepOf, textArgument } from '../../fortran/supplied-arguments';
import { BLANK } from '../../media/ebcdic';
import type { Step } from '../../os/program';
import type { Task } from '../../sim/task';
import type { Link } from '../link';
import {
  EITHER_WAY,
  isProductionJob,
  NOT_SENT,
  post,
  POST_CPU_US,
  type Posting,
  type PostRequest,
  reportPosting,
} from './post';

const TAPE_DDNAMES = ['BACKUP', 'IJPDA01', 'IJPWTR'];

function readRequest(call: Call, step: Step): PostRequest {
  const [mark] = call.arg(1).read(1);
  return {
    ddname: textArgument(call, 0, 8),
    dataSet: mark === 0 || mark === BLANK ? '' : textArgument(call, 1, 44),
    keyword: textArgument(call, 2, 8),
    tape: textArgument(call, 3, 6),
    group: textArgument(call, 4, 8),
    suffix: textArgument(call, 5, 1),
    route: call.args[7]?.integer ?? EITHER_WAY,
    missingForTape: TAPE_DDNAMES.filter((ddname) => !step.dd(ddname)),
  };
}

/**
 * A program that posts what it has not closed would have the last block left behind, so its unit is
 * rewound. One with further sequence numbers is not, since the program may be on a later one.
 */
function* finishWriting(call: Call, step: Step, { ddname, dataSet }: PostRequest): Task {
  const name = dataSet || step.dd(ddname)?.dataSetName;
  for (const other of step.ddnames) {
    const unit = /^FT(\d\d)F001$/.exec(other)?.[1];
    if (name && unit && step.dd(other)!.dataSetName === name && !step.dd(`FT${unit}F002`)) {
      yield* call.instance.io.rewind(Number(unit));
    }
  }
}

/** `CALL W3AG02 (ddname, dsname, keyword, tapeno, grpnam, suffix, kret [, isw])` */
export function w3ag02(link: Link): SuppliedRoutine {
  return {
    name: 'W3AG02',
    *run(call) {
      const step = stepOf(call);
      const kret = call.arg(6);
      const request = readRequest(call, step);
      yield* finishWriting(call, step, request);
      yield* step.compute(POST_CPU_US);
      const noQueue: Posting = {
        result: NOT_SENT,
        faulty: true,
        explanation: 'The step has no QUEUE DD statement.',
      };
      const posting = step.dd('QUEUE') ? post(link, step, request) : noQueue;
      reportPosting(step, posting);
      kret.integer = posting.result;
      return undefined;
    },
  };
}

/**
 * `CALL W3AG09 ([iprod] [, &label])`. In a production job it sets `iprod` to 1 (or .TRUE.) and takes
 * the label; in any other it sets it to 0. The note spells it both ways.
 */
export const PRODUCTION_TESTS: SuppliedRoutine[] = ['W3AG09', 'W3AQ09'].map((name) => ({
  name,
  run(call) {
    const answer = Number(isProductionJob(stepOf(call).jobName));
    const [iprod] = call.args;
    if (iprod?.type === 'L1') iprod.write(Uint8Array.of(answer));
    else if (iprod) iprod.integer = answer;
    return Math.min(answer, call.alternateReturns);
  },
}));
