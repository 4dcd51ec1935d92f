import { SECOND, formatTime, MODEL_195S } from '../../protocol';
import { isWrittenUpstairs } from '../backup/copy-job';
import {
  type TransmissionStatus,
  ADAPTER_40S,
  type LinkView,
  type TransmissionView,
} from '../contract';
import { diagnose } from '../line/diagnosis';
import { obstacleTo } from '../line/sending';
import type { Link } from '../link';
import type { Place, Transmission } from '../transmissions';

const STATES: Record<Place, TransmissionView['state']> = {
  queue: 'queued',
  stack: 'queued',
  outbox: 'queued',
  backup: 'queued',
  line: 'sending',
  reel: 'on-tape',
  delivered: 'delivered',
  'not-sent': 'not-sent',
};

function whyWaiting(link: Link, one: Transmission): string {
  if (!link.line.connection?.shaken) return 'It waits for the link.';
  if (one.notBeforeUs > link.os.clock.nowUs)
    return `It is tried again at ${formatTime(one.notBeforeUs)}.`;
  return obstacleTo(link.os, one)?.why ?? 'It waits for its turn on the line.';
}

function summaryOf(link: Link, one: Transmission): string {
  const scanUs = link.monitor195.nextScanAtUs;
  switch (one.place) {
    case 'queue':
      return `In the queue of ${one.system}, until ${scanUs === null ? 'a 195 Monitor runs' : `the scan at ${formatTime(scanUs)}`}.`;
    case 'stack':
      return `On the monitor's stack. ${whyWaiting(link, one)}`;
    case 'outbox':
      return `Ready upstairs. ${whyWaiting(link, one)}`;
    case 'line':
      return `Going ${one.direction} the line.`;
    case 'backup':
      return one.job === null
        ? `Waits for its turn on reel ${one.tape}.`
        : `Job ${one.job} is to copy it to reel ${one.tape}.`;
    case 'reel':
      return `On reel ${one.tape}, to be read upstairs.`;
    default:
      return one.outcome;
  }
}

export function transmissionView(link: Link, one: Transmission): TransmissionView {
  const { id, direction, dataSet, volume, keyword, tape, postedBy, system, via } = one;
  return {
    id,
    direction,
    dataSet,
    volume,
    keyword,
    tape,
    postedBy,
    system,
    via,
    postedAtUs: one.postedAtUs,
    deliveredAtUs: one.deliveredAtUs,
    deleteAfter: one.deleteAfter === 1,
    backupJobName: direction === 'up' ? one.jobName : '',
    reelUpstairs: isWrittenUpstairs(one),
    state: STATES[one.place],
    summary: summaryOf(link, one),
  };
}

export function linkSummary(link: Link): string {
  const { connection } = link.line;
  if (!connection) return diagnose(link)?.summary ?? 'The monitors are about to shake hands.';
  const { system, line } = connection.position;
  return connection.shaken
    ? `${system} and ${line} are connected.`
    : `${system} and ${line} are shaking hands.`;
}

const each = <K extends string, V>(keys: readonly K[], value: (key: K) => V): Record<K, V> =>
  Object.fromEntries(keys.map((key) => [key, value(key)])) as Record<K, V>;

export function linkView(link: Link): LinkView {
  const { transmissions, line, monitor195, monitor40 } = link;
  const at = (...places: Place[]): TransmissionView[] =>
    transmissions.at(...places).map((one) => transmissionView(link, one));
  const queued = at('queue');
  const [sending] = at('line');
  return {
    switch: link.switchBox.position,
    monitors195: each(MODEL_195S, (system) => monitor195.versionIn(system)),
    monitors40: each(ADAPTER_40S, (system) => monitor40.isIn(system)),
    state: !line.connection ? 'down' : line.connection.shaken ? 'connected' : 'handshake',
    problem: diagnose(link)?.problem ?? null,
    summary: linkSummary(link),
    production: link.production.value,
    flagsSet: link.flagsSet.value,
    // The 360/91 has no queue of its own, and writes in the first.
    queues: each(MODEL_195S, (name) =>
      queued.filter(({ system }) => (system === 'M91' ? 'SY1' : system) === name),
    ),
    stack: at('stack'),
    outbox: at('outbox'),
    nextScanAtUs: monitor195.nextScanAtUs,
    transfer:
      sending && line.transfer
        ? {
            transmission: sending,
            phase: line.transfer.phase,
            blocksSent: line.transfer.blocksSent,
            blocks: line.transfer.blocks,
          }
        : null,
    byTape: at('backup', 'reel'),
    delivered: transmissions.count('delivered'),
    notSent: transmissions.count('not-sent'),
  };
}

export function transmissionStatus(link: Link): TransmissionStatus[] {
  return link.transmissions
    .newest(-1)
    .reverse()
    .map((one) => {
      const { direction, dataSet, keyword, state, via, summary, postedAtUs, deliveredAtUs } =
        transmissionView(link, one);
      const postedAt = postedAtUs / SECOND;
      const deliveredAt = deliveredAtUs === null ? null : deliveredAtUs / SECOND;
      return { dataSet, keyword, state, via, postedAt, deliveredAt, direction, summary };
    });
}
