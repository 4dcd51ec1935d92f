import { encodeText } from '../../media/ebcdic';
import { SECOND } from '../../protocol';
import { Process } from '../../sim/process';
import { type Task, until } from '../../sim/task';
import type { Setting } from '../../store/setting';
import type { Backup } from '../backup/backup';
import { MONITOR_FOR } from '../contract';
import type { Transmission } from '../transmissions';
import type { UserCodeArea } from '../upstairs/user-code-area';
import { Connection, LineBroken } from './connection';
import { diagnose, type Ends } from './diagnosis';
import { sendDown } from './send-down';
import { sendUp } from './send-up';
import {
  MAX_DEFERRALS,
  obstacleTo,
  RETRY_AFTER_US,
  type SendingParts,
  type Transfer,
} from './sending';
import { samePosition } from './switch-box';
import type { Trace } from './trace';

const GREETING_US = 1 * SECOND;

interface Parts extends Ends, SendingParts {
  trace: Trace;
  backup: Backup;
  flagsSet: Setting<boolean>;
}

/** The half-duplex line between the two monitors: one file at a time, the directions in turn. */
export class Line {
  connection: Connection | null = null;
  transfer: (Transfer & { id: number }) | null = null;
  private lastDirection: Transmission['direction'] = 'down';

  constructor(private readonly parts: Parts) {
    const { os, transmissions } = parts;
    os.faults.onChange(() => {
      this.reconcile();
      transmissions.moved.raise();
    });
    // A file that is to go down may be waiting for a job to let go of its data set.
    os.initiators.onJobEnd(() => transmissions.moved.raise());
  }

  /** Makes or breaks the connection, after any change to the switch, a monitor or a device. */
  reconcile(): void {
    const diagnosis = diagnose(this.parts);
    const { position } = this.parts.switchBox;
    if (this.connection && (diagnosis || !samePosition(position, this.connection.position))) {
      this.breakOff(diagnosis?.summary ?? 'The switch box was turned.');
    }
    if (this.connection || diagnosis) return;
    this.connection = new Connection(this.parts.os, this.parts.trace, position!);
    new Process(this.parts.os.clock, this.serve(this.connection));
  }

  /** Takes a file off the line, to start again from its first block. */
  putBack(one: Transmission, why: string, notBeforeUs = 0): void {
    const { transmissions, monitor195, flagsSet, backup } = this.parts;
    const place = one.direction === 'down' ? 'outbox' : monitor195.running ? 'stack' : 'queue';
    transmissions.change(one.id, { place, via: null, notBeforeUs }, `${why} It will start again.`);
    if (one.direction === 'up' && flagsSet.value) backup.divert(one);
    monitor195.scheduleScan();
  }

  private breakOff(why: string): void {
    const { os, transmissions, trace } = this.parts;
    const connection = this.connection!;
    const transmission = this.transfer?.id ?? null;
    connection.close();
    this.connection = this.transfer = null;
    if (connection.shaken) {
      trace.record({
        transmission,
        path: 'up',
        kind: 'error',
        text: `Link lost. ${why}`,
        bytes: new Uint8Array(),
      });
      for (const console of [connection.position.system, connection.position.line]) {
        if (os.faults.isUp(console)) os.log.write(console, 'error', 'CTC012E LINK DOWN', why);
      }
    }
    for (const one of transmissions.at('line')) {
      const plain = 'Nothing of it counts as sent. It will start again from its first block.';
      os.log.write(
        this.parts.deliveries.console195,
        'error',
        `CTC031W ${one.dataSet} BROKEN OFF`,
        plain,
      );
      this.putBack(one, `Broken off. ${why}`);
    }
    transmissions.moved.raise();
  }

  private *serve(connection: Connection): Task {
    const area = this.parts.monitor40.areaIn(connection.position.line);
    try {
      // The user code of a file that was broken off may still be tidying up.
      yield* until(area.freed, () => !area.busy);
      yield* this.shakeHands(connection);
      for (;;) {
        const one = yield* this.nextFile(connection);
        yield* area.occupy(this.send(connection, area, one));
        connection.check();
        this.transfer = null;
      }
    } catch (error) {
      if (!(error instanceof LineBroken)) throw error;
    }
  }

  /** A file that cannot be taken now is set aside so that others can go, and tried again later. */
  private *send(connection: Connection, area: UserCodeArea, one: Transmission): Task {
    const { parts } = this;
    const { os, transmissions, deliveries } = parts;
    this.transfer = { id: one.id, phase: 'heading', blocksSent: 0, blocks: 1 };
    this.lastDirection = one.direction;
    const sending = { parts, connection, area, one, transfer: this.transfer };
    const why = yield* one.direction === 'up' ? sendUp(sending) : sendDown(sending);
    if (why === undefined) return;
    const deferrals = one.deferrals + 1;
    if (deferrals > MAX_DEFERRALS)
      return deliveries.giveUp(one, `${why} It has been tried ${deferrals} times.`);
    transmissions.change(one.id, { deferrals }, null);
    const plain = `${why} It is tried again in ${RETRY_AFTER_US / SECOND} s; other files go meanwhile.`;
    os.log.write(connection.position.system, 'message', `CTC032I ${one.dataSet} DEFERRED`, plain);
    this.putBack(one, why, os.clock.nowUs + RETRY_AFTER_US);
  }

  private *shakeHands(connection: Connection): Task {
    const { line, system } = connection.position;
    const greetings = [
      ['up', `${MONITOR_FOR[line]} ${system}`, `The 195 Monitor in ${system} calls ${line}`],
      ['down', `CTC  ${line}`, `The 40 Monitor in ${line} answers`],
    ] as const;
    for (const [path, words, text] of greetings) {
      yield* connection.pause(GREETING_US);
      yield* connection.pass({
        transmission: null,
        path,
        kind: 'handshake',
        text,
        bytes: encodeText(words),
      });
    }
    connection.shaken = true;
    for (const console of [system, line]) {
      const plain = 'The two monitors have shaken hands: the link is open for business.';
      this.parts.os.log.write(
        console,
        'message',
        `CTC010I HANDSHAKE COMPLETE - ${system} CONNECTED TO ${line}`,
        plain,
      );
    }
  }

  private *nextFile(connection: Connection): Task<Transmission> {
    const { os, transmissions } = this.parts;
    for (;;) {
      connection.check();
      const clear = transmissions.at('stack', 'outbox').filter((one) => !obstacleTo(os, one));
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
