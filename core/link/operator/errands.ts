/** The reels that wait to be read by the 40s, as needs and as the relief operator's chores. */

import { repairRemedy } from '../../os/operator/faults';
import type { Chore } from '../../os/operator/registrations';
import { type Command, MINUTE, type Need, ROOM, SECOND, typed } from '../../protocol';
import { isWrittenUpstairs } from '../backup/copy-job';
import type { Link } from '../link';
import type { Transmission } from '../transmissions';
import { linkRemedy } from './remedy-kinds';

/** The seven-track drive of the 40s. */
const READING_DRIVE = '280';
/** Two floors of stairs, and threading the reel. */
const CLIMB_US = 90 * SECOND;
/** A few steps from a long-line drive, and threading the reel. */
const CROSS_US = 30 * SECOND;
/**
 * The relief operator lets a reel gather products for this long while there are mounts to answer.
 * A trip for each product would take more time than the rush after 00Z and 12Z leaves.
 */
const GATHER_US = 12 * MINUTE;
const PRODUCTS_NAMED = 4;

/** What would have a reel read, or what stands in the way and the device whose repair ends that. */
type Prospect = { commands: Command[] } | { obstacle: string; device?: string };

interface Errand {
  volser: string;
  products: Transmission[];
  prospect: Prospect;
}

/** Null while the reel is being read. */
function prospectOf({ os, switchBox }: Link, volser: string): Prospect | null {
  const drive = os.drives.find(READING_DRIVE)!;
  const readers = [switchBox.position?.line ?? 'SYS2', 'SYS2', 'SYS4', 'SYS1', 'SYS3'];
  const system = readers.find((name) => os.faults.isUp(name));
  const { unit, user } = os.drives.find(os.reels.find(volser)?.unit ?? null) ?? {};
  if (user && unit === drive.unit) return null;
  if (user)
    return { obstacle: `It is free to go when ${user.name} has finished with drive ${unit}.` };
  if (drive.user)
    return {
      obstacle: `It waits for drive ${drive.unit}, where reel ${drive.reel?.volser} is being read.`,
    };
  if (os.faults.of(volser))
    return { obstacle: 'The reel is bad, and must be cleaned.', device: volser };
  if (drive.failed) return { obstacle: `Drive ${drive.unit} has failed.`, device: drive.unit };
  if (!system) return { obstacle: 'Every system upstairs is down.', device: 'SYS2' };
  const mount: Command[] =
    drive.reel?.volser === volser ? [] : [{ type: 'mount', volser, unit: drive.unit, ring: false }];
  return { commands: [...mount, typed(system, `READ ${drive.unit}`)] };
}

function errands(link: Link): Errand[] {
  const written = link.transmissions.at('reel');
  return [...new Set(written.map(({ tape }) => tape))].flatMap((volser) => {
    const prospect = prospectOf(link, volser);
    const products = written.filter(({ tape }) => tape === volser);
    return prospect ? [{ volser, products, prospect }] : [];
  });
}

function contentsOf(products: Transmission[]): string {
  const names = products.slice(0, PRODUCTS_NAMED).map(({ dataSet }) => dataSet);
  const more = products.length - names.length;
  return `It holds ${names.join(', ')}${more > 0 ? ` and ${more} more` : ''}.`;
}

function needOf({ volser, products, prospect }: Errand): Need {
  const upstairs = isWrittenUpstairs(products.at(-1)!);
  const need = {
    id: `carry-${volser}`,
    level: 'urgent',
    console: ROOM,
    title: `Carry reel ${volser} ${upstairs ? 'to the 40s' : 'upstairs'}`,
  } as const;
  const holds = contentsOf(products);
  if ('obstacle' in prospect) {
    const remedies = prospect.device ? [repairRemedy(prospect.device)] : [];
    const level = prospect.device ? 'urgent' : 'waiting';
    return { ...need, level, detail: `${holds} ${prospect.obstacle}`, remedies };
  }
  const where = upstairs ? ', across the room upstairs,' : '';
  return {
    ...need,
    detail: `${holds} Mount it on drive ${READING_DRIVE}${where} and read it.`,
    remedies: [linkRemedy('read-reel', prospect.commands)],
  };
}

export function reelNeeds(link: Link): Need[] {
  return errands(link).map(needOf);
}

export function reelChores(link: Link): Chore[] {
  return errands(link).flatMap(({ volser, products, prospect }) => {
    if ('obstacle' in prospect) return [];
    const dueAtUs = Math.min(...products.map(({ placedAtUs }) => placedAtUs)) + GATHER_US;
    const durationUs = isWrittenUpstairs(products.at(-1)!) ? CROSS_US : CLIMB_US;
    return [{ id: `carry-${volser}`, durationUs, dueAtUs, commands: prospect.commands }];
  });
}
