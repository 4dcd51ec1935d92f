/** What IEHLIST and IEHPROGM share: they work on packs and the catalogue, a request at a time. */

import { isOneOf } from '../../protocol';
import type { Task } from '../../sim/task';
import { subparameters, unquote } from '../jcl/syntax';
import type { Os } from '../os';
import type { Step } from '../program';
import {
  readStatements,
  unknownOperation,
  type ControlStatement,
  type Operands,
} from './control-cards';
import { readSysin, reporting, requireDd, type Sysprint } from './sysprint';

export type Volumes = Pick<
  Os,
  'packs' | 'dataSets' | 'catalogue' | 'drives' | 'jobs' | 'reservations'
>;

export interface Messages {
  noSysin: string;
  invalid: string;
  ioError: string;
}

/** Returns its condition code. */
export type Request = (statement: ControlStatement) => Task<number>;

/** A request that fails gives 8, and the next is still tried. */
export function* serveRequests<Operation extends string>(
  step: Step,
  report: Sysprint,
  messages: Messages,
  operations: readonly Operation[],
  requests: Record<Operation, Request>,
): Task<number> {
  const ioMessage = messages.ioError;
  function* serve(statement: ControlStatement): Task<number> {
    const { operation } = statement;
    if (isOneOf(operations, operation)) return yield* requests[operation](statement);
    throw unknownOperation(statement, operations, messages.invalid);
  }
  function* serveAll(): Task<number> {
    requireDd(step, 'SYSIN', messages.noSysin);
    let highest = 0;
    for (const statement of readStatements(yield* readSysin(step), operations)) {
      yield* report.echo(statement);
      highest = Math.max(
        highest,
        yield* reporting(report, { code: 8, ioMessage }, serve(statement)),
      );
      yield* report.line('');
    }
    return highest;
  }
  return yield* reporting(report, { code: 16, ioMessage }, serveAll());
}

export interface VolumeOperand {
  device: string;
  serial: string;
  /** For a reel, the number of the data set on it. */
  file: number;
}

const MAX_FILE = 9999;

/** `VOL=3330=NWS201`, or for a reel `VOL=2400=(T00001,2)`. */
export function readVolume(operands: Operands): VolumeOperand | undefined {
  const text = operands.optional('VOL');
  if (text === undefined) return undefined;
  const [, device, list = ''] = /^([^=]+)=(.*)$/.exec(text) ?? [];
  const [serial = '', file, ...more] = subparameters(list).map(unquote);
  if (!device || !/^[A-Z0-9@#$-]{1,6}$/.test(serial) || more.length > 0) {
    throw operands.wrong('write VOL=device=serial for one volume, as in VOL=3330=NWS201');
  }
  return { device, serial, file: Math.max(1, operands.number(file || '1', 0, MAX_FILE)) };
}

/** The device type is not checked, so that a deck written for other disks works. */
export function readyPack(
  { packs }: Volumes,
  serial: string,
  operands: Operands,
  message: string,
): string {
  if (!packs.find(serial)) {
    const serials = packs.all().map(({ volser }) => volser);
    throw operands.wrong(
      `there is no pack ${serial}. The packs are ${serials.join(', ')}`,
      message,
    );
  }
  if (!packs.isOnline(serial)) throw operands.wrong(`the pack ${serial} is offline`, message);
  return serial;
}
