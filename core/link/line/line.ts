import { encodeText } from '../../media/ebcdic';
import { SECOND } from '../../protocol';
import { Process } from '../../sim/process';
import { type Task, until } from '../../sim/task';
import { type LinkView, MONITOR_FOR } from '../contract';
import type { Link } from '../link';
import type { Transmission } from '../transmissions';
import { Connection, LineBroken } from './connection';
import { diagnose } from './diagnosis';
import { obstacleToDown, sendDown } from './send-down';
import { sendUp } from './send-up';
import type { Obstacle } from './sending';
import { samePosition } from './switch-box';

const GREETING_US = 1 * SECOND;

export type Transfer = Omit<NonNullable<LinkView['transfer']>, 'transmission'> & { id: number };

/** The half-duplex line between the two monitors: one file at a time, the directions in turn. */
export class Line {
  channel: Connection | null = null;
  transfer: Transfer | null = null;
  private lastDirection: Transmission['direction'] = 'down';

  constructor(private readonly link: Link) {
    const { os, transmissions } = link;
    os.faults.onChange(() => {
      this.reconcile();
      transmissions.moved.raise();
    });
    // A file that is to go down may be waiting for a job to let go of its data set.
    os.initiators.onJobEnd(() => transmissions.moved.raise());
  }

  /** Makes or breaks the connection, after any change to the switch, a monitor or a device. */
  reconcile(): void {
    const diagnosis = diagnose(this.link);
    const { position } = this.link.switchBox;
    if (this.channel && (diagnosis || !samePosition(position, this.channel.position))) {
      this.breakOff(diagnosis?.summary ?? 'The switch box was turned.');
    }
    if (this.channel || diagnosis) return;
    this.channel = new Connection(this.link, position!);
    new Process(this.link.os.clock, this.serve(this.channel));
  }

  /** Why a file cannot go now, whatever the state of the line. */
  obstacle(one: Transmission): Obstacle | null {
    if (!this.link.os.packs.isReady(one.volume))
      return { why: `Pack ${one.volume} is offline.`, device: one.volume };
    return one.direction === 'down' ? obstacleToDown(this.link, one) : null;
  }

  private breakOff(why: string): void {
    const { os, transmissions, trace } = this.link;
    const channel = this.channel!;
    const transmission = this.transfer?.id ?? null;
    channel.close();
    this.channel = this.transfer = null;
    if (channel.shaken) {
      trace.record({
        transmission,
        path: 'up',
        kind: 'error',
        text: `Link lost. ${why}`,
        bytes: new Uint8Array(),
      });
      for (const console of [channel.position.system, channel.position.line]) {
        if (os.faults.isUp(console)) os.log.write(console, 'error', 'CTC012E LINK DOWN', why);
      }
    }
    for (const one of transmissions.at('line')) {
      const plain = 'Nothing of it counts as sent. It will start again from its first block.';
      os.log.write(this.link.console195, 'error', `CTC031W ${one.dataSet} BROKEN OFF`, plain);
      this.link.putBack(one, `Broken off. ${why}`);
    }
    transmissions.moved.raise();
  }

  private *serve(channel: Connection): Task {
    const area = this.link.monitor40.areaIn(channel.position.line);
    try {
      // The user code of a file that was broken off may still be tidying up.
      yield* until(area.freed, () => !area.busy);
      yield* this.shakeHands(channel);
      for (;;) {
        const one = yield* this.nextFile(channel);
        const transfer = (this.transfer = {
          id: one.id,
          phase: 'heading',
          blocksSent: 0,
          blocks: 1,
        } as Transfer);
        this.lastDirection = one.direction;
        const send = one.direction === 'up' ? sendUp : sendDown;
        yield* area.occupy(send({ link: this.link, channel, area, one, transfer }));
        channel.check();
        this.transfer = null;
      }
    } catch (error) {
      if (!(error instanceof LineBroken)) throw error;
    }
  }

  private *shakeHands(channel: Connection): Task {
    const { line, system } = channel.position;
    const greetings = [
      ['up', `${MONITOR_FOR[line]} ${system}`, `The 195 Monitor in ${system} calls ${line}`],
      ['down', `CTC  ${line}`, `The 40 Monitor in ${line} answers`],
    ] as const;
    for (const [path, words, text] of greetings) {
      yield* channel.pause(GREETING_US);
      yield* channel.pass({
        transmission: null,
        path,
        kind: 'handshake',
        text,
        bytes: encodeText(words),
      });
    }
    channel.shaken = true;
    for (const console of [system, line]) {
      const plain = 'The two monitors have shaken hands: the link is open for business.';
      this.link.os.log.write(
        console,
        'message',
        `CTC010I HANDSHAKE COMPLETE - ${system} CONNECTED TO ${line}`,
        plain,
      );
    }
  }

  private *nextFile(channel: Connection): Task<Transmission> {
    const { os, transmissions } = this.link;
    for (;;) {
      channel.check();
      const clear = transmissions.at('stack', 'outbox').filter((one) => !this.obstacle(one));
      const due = clear.filter(({ notBeforeUs }) => notBeforeUs <= os.clock.nowUs);
      const next = due.find(({ direction }) => direction !== this.lastDirection) ?? due[0];
      if (next) return next;
      const soonestUs = clear.reduce(
        (atUs, { notBeforeUs }) => Math.min(atUs, notBeforeUs),
        Infinity,
      );
      yield {
        signal: transmissions.moved,
        ...(clear.length > 0 && { delayUs: soonestUs - os.clock.nowUs }),
      };
    }
  }
}
