/** What the link wants from a person. */

import { repairRemedy } from '../../os/operator/faults';
import { formatTime, type Need, typed } from '../../protocol';
import { ADAPTER } from '../line/connection';
import { diagnose, stepsToOpen } from '../line/diagnosis';
import { type Obstacle, obstacleTo } from '../line/sending';
import type { Link } from '../link';
import type { Transmission } from '../transmissions';
import { reelNeeds } from './errands';
import { linkRemedy } from './remedy-kinds';

const FAILURES_LISTED = 5;

function lineNeeds(link: Link): Need[] {
  const diagnosis = diagnose(link);
  const console = link.deliveries.console195;
  if (!diagnosis && link.flagsSet.value) {
    const remedies = [linkRemedy('clear-flags', [typed(console, 'S CTCUP')])];
    const detail = 'The link works, but products still go by backup tape.';
    return [
      {
        id: 'link-flags',
        level: 'advice',
        console,
        title: 'The monitor-down flags are set',
        detail,
        remedies,
      },
    ];
  }
  if (!diagnosis) {
    if (!link.os.faults.of(ADAPTER)) return [];
    return [
      {
        id: 'link-errors',
        level: 'advice',
        console,
        title: 'The adapter is damaging blocks',
        detail: 'They are sent again, so files are slow but arrive whole.',
        remedies: [linkRemedy('repair-adapter', [{ type: 'repair', device: ADAPTER }])],
      },
    ];
  }
  const up = link.transmissions.at('queue', 'stack').length;
  const waiting = up + link.transmissions.count('outbox');
  const broken = diagnosis.problem === 'adapter-failed';
  const cure = broken
    ? 'repair-adapter'
    : diagnosis.problem === 'system-down'
      ? 'move-link'
      : 'start-link';
  const remedies = [linkRemedy(cure, stepsToOpen(link))];
  if (!link.flagsSet.value && (broken || up > 0)) {
    remedies[broken ? 'unshift' : 'push'](
      linkRemedy('use-backup-tape', [typed(console, 'S CTCDOWN')]),
    );
  }
  const held =
    waiting === 0 ? '' : ` ${waiting === 1 ? 'A file is' : `${waiting} files are`} waiting.`;
  const detail =
    diagnosis.summary + held + (link.flagsSet.value ? ' Products go by backup tape.' : '');
  return [
    {
      id: 'link-down',
      level: waiting > 0 ? 'urgent' : 'advice',
      console,
      title: 'The link is down',
      detail,
      remedies,
    },
  ];
}

function deferral({ os }: Link, { notBeforeUs }: Transmission): Obstacle | null {
  if (notBeforeUs <= os.clock.nowUs) return null;
  return {
    why: `It could not be taken just now, and is tried again at ${formatTime(notBeforeUs)}.`,
  };
}

/** A need for each obstacle that files wait behind, whatever the state of the line. */
function obstacleNeeds(link: Link): Need[] {
  const behind = new Map<string, { device?: string; files: Transmission[] }>();
  for (const one of link.transmissions.at('queue', 'stack', 'outbox')) {
    const obstacle = obstacleTo(link.os, one) ?? deferral(link, one);
    if (!obstacle) continue;
    if (!behind.has(obstacle.why)) behind.set(obstacle.why, { ...obstacle, files: [] });
    behind.get(obstacle.why)!.files.push(one);
  }
  return [...behind].map(([why, { device, files }]) => {
    const { id, dataSet } = files[0]!;
    return {
      id: `held-file-${device ?? id}`,
      level: device ? 'urgent' : 'waiting',
      console: link.deliveries.console195,
      title: files.length === 1 ? `${dataSet} is held up` : `${files.length} files are held up`,
      detail: files.length === 1 ? why : `${why} The first is ${dataSet}.`,
      remedies: device ? [repairRemedy(device)] : [],
    };
  });
}

function failureNeeds(link: Link): Need[] {
  const console = link.deliveries.console195;
  return link.transmissions.undismissedFailures(FAILURES_LISTED).map((one) => {
    const again = linkRemedy('resend-file', [typed(console, `S CTCSEND,${one.id}`)]);
    const drop = linkRemedy('drop-file', [typed(console, `S CTCDROP,${one.id}`)]);
    const spoiled = one.direction === 'up' && link.deliveries.spoiled(one);
    const remedies = spoiled ? [drop] : [again, drop];
    return {
      id: `not-sent-${one.id}`,
      level: 'advice',
      console,
      title: `${one.dataSet} was not sent`,
      detail: spoiled && !one.outcome.includes(spoiled) ? `${one.outcome} ${spoiled}` : one.outcome,
      remedies,
    };
  });
}

export function linkNeeds(link: Link): Need[] {
  return [...lineNeeds(link), ...obstacleNeeds(link), ...reelNeeds(link), ...failureNeeds(link)];
}
