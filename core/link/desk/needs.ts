/** What the link wants from a person, and the part of it that the relief operator will do. */

import { repairRemedy } from '../../os/operator/faults';
import type { Chore } from '../../os/subsystem';
import { type Command, type Need, ROOM, SECOND, typed } from '../../protocol';
import { ADAPTER } from '../line/channel';
import { diagnose, stepsToOpen } from '../line/diagnosis';
import type { Link } from '../link';

/** The seven-track drive of the 40s. */
const READING_DRIVE = '280';
/** Two floors of stairs, and threading the reel. */
const CARRY_US = 90 * SECOND;
const FAILURES_LISTED = 5;

function lineNeeds(link: Link): Need[] {
  const diagnosis = diagnose(link);
  const console = link.console195;
  if (!diagnosis && link.flagsSet.value) {
    const remedies = [{ label: 'Clear the flags', commands: [typed(console, 'S CTCUP')] }];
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
    const about = {
      title: 'The adapter is damaging blocks',
      detail: 'They are sent again, so files are slow but arrive whole.',
    };
    return [
      {
        id: 'link-errors',
        level: 'advice',
        console,
        ...about,
        remedies: [repairRemedy(ADAPTER, 'Repair the adapter')],
      },
    ];
  }
  const up = link.transmissions.at('queue', 'stack').length;
  const waiting = up + link.transmissions.count('outbox');
  const broken = diagnosis.problem === 'adapter-failed';
  const label = broken
    ? 'Repair the adapter'
    : diagnosis.problem === 'system-down'
      ? 'Move the link'
      : 'Bring the link up';
  const remedies = [{ label, commands: stepsToOpen(link) }];
  if (!link.flagsSet.value && (broken || up > 0)) {
    remedies[broken ? 'unshift' : 'push']({
      label: 'Use backup tape',
      commands: [typed(console, 'S CTCDOWN')],
    });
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

type Errand = { volser: string } & ({ commands: Command[] } | { obstacle: string; device: string });

/** The reels that are ready to be carried upstairs. */
function errands({ os, transmissions, switchBox }: Link): Errand[] {
  const drive = os.drives.find(READING_DRIVE)!;
  const readers = [switchBox.position?.line ?? 'SYS2', 'SYS2', 'SYS4', 'SYS1', 'SYS3'];
  const system = readers.find((name) => os.faults.isUp(name));
  const reels = new Set(transmissions.at('reel').map(({ tape }) => tape));
  return [...reels].flatMap((volser): Errand[] => {
    if (drive.user || os.drives.find(os.reels.find(volser)?.unit ?? null)?.user) return [];
    if (os.faults.of(volser))
      return [{ volser, obstacle: 'The reel is bad, and must be cleaned.', device: volser }];
    if (drive.failed)
      return [{ volser, obstacle: `Drive ${drive.unit} has failed.`, device: drive.unit }];
    if (!system) return [{ volser, obstacle: 'Every system upstairs is down.', device: 'SYS2' }];
    const mount: Command[] =
      drive.reel?.volser === volser
        ? []
        : [{ type: 'mount', volser, unit: drive.unit, ring: false }];
    return [{ volser, commands: [...mount, typed(system, `READ ${drive.unit}`)] }];
  });
}

function reelNeeds(link: Link): Need[] {
  return errands(link).map((errand) => {
    const holds = `It holds ${link.backup
      .onReel(errand.volser)
      .map(({ dataSet }) => dataSet)
      .join(', ')}.`;
    return {
      ...{ id: `carry-${errand.volser}`, level: 'urgent', console: ROOM },
      title: `Carry reel ${errand.volser} upstairs`,
      detail:
        'obstacle' in errand
          ? `${holds} ${errand.obstacle}`
          : `${holds} Mount it on drive ${READING_DRIVE} and read it.`,
      remedies: [
        'obstacle' in errand
          ? repairRemedy(errand.device)
          : { label: 'Carry it up and read it', commands: errand.commands },
      ],
    };
  });
}

function failureNeeds(link: Link): Need[] {
  const console = link.console195;
  return link.transmissions.undismissedFailures(FAILURES_LISTED).map((one) => {
    const again = { label: 'Send it again', commands: [typed(console, `S CTCSEND,${one.id}`)] };
    const drop = { label: 'Let it go', commands: [typed(console, `S CTCDROP,${one.id}`)] };
    const remedies = one.direction === 'up' && link.spoiled(one) ? [drop] : [again, drop];
    return {
      id: `not-sent-${one.id}`,
      level: 'advice',
      console,
      title: `${one.dataSet} was not sent`,
      detail: one.outcome,
      remedies,
    };
  });
}

export function linkNeeds(link: Link): Need[] {
  return [...lineNeeds(link), ...reelNeeds(link), ...failureNeeds(link)];
}

export function linkChores(link: Link): Chore[] {
  return errands(link).flatMap((errand) =>
    'commands' in errand
      ? [{ id: `carry-${errand.volser}`, durationUs: CARRY_US, commands: errand.commands }]
      : [],
  );
}
