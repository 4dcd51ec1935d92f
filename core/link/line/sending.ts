/** What the two directions have in common. */

import { SECOND } from '../../protocol';
import type { Link } from '../link';
import type { Transmission } from '../transmissions';
import { CodeFile } from '../upstairs/user-code';
import type { UserCodeArea } from '../upstairs/user-code-area';
import type { Connection } from './connection';
import type { Transfer } from './line';

/** One file on the line. */
export interface Sending {
  link: Link;
  channel: Connection;
  area: UserCodeArea;
  one: Transmission;
  transfer: Transfer;
}

/** What keeps a file from going, and the device whose repair would end that. */
export interface Obstacle {
  why: string;
  device?: string;
}

export function codeFileOf({
  channel,
  one: { id, dataSet, keyword, direction },
}: Sending): CodeFile {
  const system = channel.position.line;
  return new CodeFile({
    system,
    dataSet,
    keyword,
    direction,
    via: 'ctc',
    transmission: id,
    order: id,
  });
}

export const RETRY_AFTER_US = 60 * SECOND;
/** After this many, the operator is told instead. */
export const MAX_DEFERRALS = 30;

/** Sets the file aside so that others can go, and tries it again later. */
export function defer({ link, channel, one }: Sending, why: string): void {
  const deferrals = one.deferrals + 1;
  if (deferrals > MAX_DEFERRALS)
    return link.giveUp(one, `${why} It has been tried ${deferrals} times.`);
  link.transmissions.change(one.id, { deferrals }, null);
  const plain = `${why} It is tried again in ${RETRY_AFTER_US / SECOND} s; other files go meanwhile.`;
  link.os.log.write(channel.position.system, 'message', `CTC032I ${one.dataSet} DEFERRED`, plain);
  link.putBack(one, why, link.os.clock.nowUs + RETRY_AFTER_US);
}

export function blockCount(blocks: number): string {
  return `${blocks} block${blocks === 1 ? '' : 's'}`;
}
