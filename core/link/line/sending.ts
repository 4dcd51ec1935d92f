/** What the two directions have in common. */

import type { Os } from '../../os/os';
import { SECOND } from '../../protocol';
import type { LinkView } from '../contract';
import type { Deliveries } from '../deliveries';
import type { Transmission, Transmissions } from '../transmissions';
import type { SubtaskTables } from '../upstairs/tables';
import type { UserCodeArea } from '../upstairs/user-code-area';
import type { Connection } from './connection';

export type Transfer = Omit<NonNullable<LinkView['transfer']>, 'transmission'>;

export interface SendingParts {
  os: Os;
  transmissions: Transmissions;
  deliveries: Deliveries;
  tables: SubtaskTables;
}

/** One file on the line. */
export interface Sending {
  parts: SendingParts;
  connection: Connection;
  area: UserCodeArea;
  one: Transmission;
  transfer: Transfer;
}

/** What keeps a file from going, and the device whose repair would end that. */
export interface Obstacle {
  why: string;
  device?: string;
}

/** Why a file cannot go now, whatever the state of the line. */
export function obstacleTo(os: Os, one: Transmission): Obstacle | null {
  const { dataSet, volume, jobName } = one;
  if (!os.packs.isReady(volume)) return { why: `Pack ${volume} is offline.`, device: volume };
  if (one.direction === 'up') return null;
  if (os.faults.of(volume) === 'full') return { why: `Pack ${volume} is full.`, device: volume };
  if (os.packs.freeTracks(volume) === 0)
    return { why: `Pack ${volume} is full. A job must delete something from it.` };
  // A file that comes down replaces the last of its name, so it waits until nothing needs that one.
  const last = os.dataSets.find(volume, dataSet);
  if (last && os.dataSets.isPromised(last))
    return { why: `The last ${dataSet} has yet to go upstairs.` };
  const user =
    os.reservations.holder(dataSet) ??
    os.jobs.named(jobName).find(({ state }) => state !== 'ended');
  return user ? { why: `${user.name} has not finished with the last ${dataSet}.` } : null;
}

/** How long a file waits when it cannot be taken just now. */
export const RETRY_AFTER_US = 60 * SECOND;
/** A file that has been put off this many times is given up. */
export const MAX_DEFERRALS = 30;

export function blockCount(blocks: number): string {
  return `${blocks} block${blocks === 1 ? '' : 's'}`;
}
