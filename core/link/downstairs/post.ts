/** W3AG02's work, which WWUPSTRS shares: making a control record and choosing its route. */

import { PRODUCTION_PACKS } from '../../os/disk/packs';
import type { Step } from '../../os/program';
import { isVolser } from '../../os/tape/reels';
import { MS } from '../../protocol';
import { FLAG_IS_SET } from '../backup/backup';
import type { Link } from '../link';
import { QUEUES_ARE_FULL, type Transmission } from '../transmissions';

/** The values of W3AG02's argument `isw`, which chooses the route. */
export const EITHER_WAY = 0;
const MONITOR_ONLY = 1;
const TAPE_ONLY = 2;

/** The values that W3AG02 returns in `kret`. */
export const POSTED = 0;
const TO_TAPE = 1;
export const NOT_SENT = 2;

export const POST_CPU_US = 5 * MS;
const MAX_POSTS_IN_STEP = 1000;
const RESULTS = ['POSTED', 'SENT TO BACKUP TAPE', 'NOT SENT'];
const TAPE_GROUPS = ['NMCTP7', 'TAPE7'];

/** The text fields are without their trailing blanks. */
export interface PostRequest {
  ddname: string;
  /** Empty if the data set is the one that the DD statement names. */
  dataSet: string;
  keyword: string;
  tape: string;
  group: string;
  suffix: string;
  route: number;
  /** The DD statements that the way by tape needs and the step lacks. */
  missingForTape: string[];
}

export interface Posting {
  result: typeof POSTED | typeof TO_TAPE | typeof NOT_SENT;
  /** The call itself was at fault, so no control record was made. */
  faulty: boolean;
  explanation: string;
}

/** Office Note 130's rule: a production job has digits as the third and eighth characters of its name. */
export function isProductionJob(jobName: string): boolean {
  return /^..\d....\d$/.test(jobName);
}

const callsSoFar = new WeakMap<Step, number>();

function argumentFault({ keyword, tape, group, suffix, route }: PostRequest): string | null {
  if (![EITHER_WAY, MONITOR_ONLY, TAPE_ONLY].includes(route))
    return `isw is ${route}, not 0, 1 or 2.`;
  if (!/^[!-~][ -~]{0,7}$/.test(keyword))
    return `The keyword "${keyword}" is not 1 to 8 characters, left-justified.`;
  if (!tape || route === MONITOR_ONLY) return null;
  if (!isVolser(tape)) return `The tape number "${tape}" is not a volume serial.`;
  if (!TAPE_GROUPS.includes(group)) return `The tape group "${group}" is neither NMCTP7 nor TAPE7.`;
  return /^[A-Z0-9]$/.test(suffix) ? null : `The suffix "${suffix}" is not one letter or digit.`;
}

/** Stops a program that posts in a loop. */
function excess({ transmissions }: Link, call: number): string | null {
  if (call > MAX_POSTS_IN_STEP) return `A step may post ${MAX_POSTS_IN_STEP} times.`;
  return transmissions.isFull ? QUEUES_ARE_FULL : null;
}

/** The control record's first three fields, or why there can be none. */
function locate({ os }: Link, step: Step, request: PostRequest) {
  const dd = step.dd(request.ddname);
  if (!dd) return `The step has no ${request.ddname} DD statement.`;
  if (dd.kind !== 'disk' || dd.volume === null) return `${request.ddname} is not on a disk pack.`;
  const name = request.dataSet || dd.dataSetName;
  if (!name) return `Neither dsname nor the ${request.ddname} DD statement names a data set.`;
  const dataSet = os.dataSets.find(dd.volume, name);
  const catalogued = dd.foundInCatalogue && os.catalogue.find(name)?.volume === dd.volume;
  if (!dataSet) return `${name} is not on ${dd.volume}.`;
  if (dd.temporary && name === dd.dataSetName)
    return 'A temporary data set ends with its job, so it cannot be posted.';
  if (dataSet.dsorg === 'PO')
    return `${name} is partitioned. Only a sequential data set can be sent.`;
  if (!catalogued && !PRODUCTION_PACKS.includes(dd.volume)) {
    return `${name} is on ${dd.volume}. The monitor knows only the production packs, NWS200 to NWS209.`;
  }
  if (os.packs.find(request.tape))
    return `The tape number ${request.tape} is a disk pack's serial.`;
  return { dataSet, catalogued };
}

/** Sends a new or revived control record to the monitor, unless there is a reason why not. */
export function route(link: Link, one: Transmission, whyNot: string | null): Posting {
  if (whyNot === null) {
    link.monitor195.accept(one);
    return {
      result: POSTED,
      faulty: false,
      explanation: `${one.dataSet} is posted to the 195 Monitor.`,
    };
  }
  link.backup.divert(one, whyNot);
  const { place, outcome } = link.transmissions.find(one.id)!;
  return place === 'not-sent'
    ? { result: NOT_SENT, faulty: false, explanation: outcome }
    : {
        result: TO_TAPE,
        faulty: false,
        explanation: `${whyNot} ${one.dataSet} goes to backup tape ${one.tape}.`,
      };
}

function whyNotMonitor(link: Link, jobName: string, asked: number): string | null {
  if (asked === TAPE_ONLY) return 'The call asks for tape alone.';
  if (asked === EITHER_WAY && !isProductionJob(jobName)) {
    return `${jobName} is not a production job: the third and eighth characters of its name are not both digits.`;
  }
  return link.flagsSet.value ? FLAG_IS_SET : null;
}

export function post(link: Link, step: Step, request: PostRequest): Posting {
  const call = (callsSoFar.get(step) ?? 0) + 1;
  callsSoFar.set(step, call);
  const found = argumentFault(request) ?? excess(link, call) ?? locate(link, step, request);
  if (typeof found === 'string') return { result: NOT_SENT, faulty: true, explanation: found };
  const { dataSet, catalogued } = found;
  const fields = {
    dataSet: dataSet.name,
    volume: dataSet.volume,
    deleteAfter: Number(!catalogued),
    dataSetId: dataSet.id,
    dataSetVersion: dataSet.version,
    keyword: request.keyword,
    tape: request.route === MONITOR_ONLY ? '' : request.tape,
    jobName: step.jobName.slice(0, 7) + request.suffix.trim(),
    origin: `${step.jobNumber}.${step.stepIndex}.${call}`,
  };

  const earlier = link.transmissions.fromOrigin(fields.origin);
  if (
    earlier?.dataSet === dataSet.name &&
    (earlier.place === 'delivered' || earlier.place === 'reel')
  ) {
    link.deliveries.scratchIfFlagged({ ...earlier, ...fields });
    const explanation = `${dataSet.name} went before this step was interrupted, and is not sent again.`;
    return { result: earlier.via === 'tape' ? TO_TAPE : POSTED, faulty: false, explanation };
  }
  if (earlier) link.deliveries.withdraw(earlier);

  const one = link.transmissions.add(
    {
      ...fields,
      direction: 'up',
      place: 'queue',
      tapeGroup: request.group,
      postedBy: step.jobName,
      system: step.system,
    },
    `Posted by ${step.jobName}, job ${step.jobNumber}, on ${step.system}.`,
  );
  const whyNot = whyNotMonitor(link, step.jobName, request.route);
  if (whyNot === null || !one.tape || request.missingForTape.length === 0)
    return route(link, one, whyNot);
  const explanation = `${whyNot} The step has no DD statement for ${request.missingForTape.join(', ')}, so it cannot go by tape.`;
  link.deliveries.giveUp(one, explanation, link.os.faults.consoleFor(step.system));
  return { result: NOT_SENT, faulty: false, explanation };
}

/** Writes the result in the listing. A faulty call has no control record to speak for it on the console. */
export function reportPosting(step: Step, { result, faulty, explanation }: Posting): void {
  step.note(`W3AG02 - DATA SET ${RESULTS[result]}. ${explanation}`);
  if (faulty) step.tell(`CTC030E ${step.jobName} POSTED NOTHING`, explanation);
}
