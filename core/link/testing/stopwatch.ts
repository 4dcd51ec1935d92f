/** The rule on how long a file may wait. */

import { formatCommand } from '../../installation';
import type { Installation } from '../../installation/installation';
import { MINUTE, type Need } from '../../protocol';
import { insist } from '../../testing/simulator/rules';

const MAX_WAIT_US = 30 * MINUTE;
const OLDEST = `SELECT id, place, posted_at_us FROM transmissions
  WHERE place NOT IN ('delivered', 'not-sent') ORDER BY id LIMIT 1`;

/**
 * An installation that is left alone delivers each file within half an hour, unless it is asking
 * for something that the relief operator will not do.
 */
export class Stopwatch {
  private sinceUs = 0;

  constructor(private readonly installation: Installation) {}

  /** What the operator does may rightly set any file back. */
  restart(): void {
    this.sinceUs = this.installation.nowUs;
  }

  inspect(): void {
    const { nowUs, parts } = this.installation;
    if (nowUs - this.sinceUs <= MAX_WAIT_US) return;
    const one = parts.os.store.get<{ id: number; place: string; postedAtUs: number }>(OLDEST);
    if (!one || nowUs - one.postedAtUs <= MAX_WAIT_US) return;
    const asking = this.installation.query('needs', {}).some((need) => this.isForOperator(need));
    insist(
      asking,
      'prompt',
      `file ${one.id} has waited over 30 minutes for no reason (${one.place})`,
    );
    this.restart();
  }

  private isForOperator({ level, remedies: [best] }: Need): boolean {
    if (level === 'advice' || !best) return false;
    const { relief, fittings } = this.installation.parts;
    const chores = relief.on ? fittings.flatMap((one) => one.chores?.() ?? []) : [];
    const lines = best.commands.map(formatCommand).join();
    return !chores.some(({ commands }) => commands.map(formatCommand).join() === lines);
  }
}
