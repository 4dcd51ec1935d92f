/** The control channel, over which the fixture and the app that it launched call each other. */

import type { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import type { WindowKind } from '../../../core/protocol';
import type { FileDialog } from './types';

/** The app's command-line switch that gives the address at which the fixture listens. */
export const CONTROL_SWITCH = 'fixture-channel';

/** What the fixture may ask of the app. */
export interface AppCalls {
  /** Passes a message to the session, from the operator's seat. */
  send(message: unknown): unknown;
  /** Returns the console or terminal whose window was opened, or null for any other kind. */
  open(kind: WindowKind, target: string | null): string | null;
  close(url: string): void;
  menu(id: string): void;
  quit(): void;
}

/** What the app may ask of the fixture. */
export interface FixtureCalls {
  /** The installation is open, in the process of this id. */
  ready(pid: number): void;
  /** Returns the path that is picked, or null to cancel. */
  pickFile(dialog: FileDialog): string | null;
  /** The app would have shown this in an error box. */
  complain(text: string): void;
}

type Calls<T> = { [Name in keyof T]: (...args: never[]) => unknown };

type Packet =
  | { id: number; call: string; args: unknown[] }
  | { id: number; result: unknown }
  | { id: number; error: string };

interface Waiting {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/** One end of the channel. Each packet is a line of JSON. */
export class Channel<Theirs extends Calls<Theirs>> {
  private readonly waiting = new Map<number, Waiting>();
  private lastId = 0;

  /** `ours` holds the functions that the other end may call. */
  constructor(
    private readonly socket: Socket,
    private readonly ours: object,
  ) {
    const lines = createInterface({ input: socket });
    lines.on('line', (line) => void this.receive(decode(line)));
    // An error is always followed by the socket's closing, which tells everyone who waits.
    for (const source of [lines, socket]) source.on('error', () => undefined);
    socket.on('close', () => {
      for (const { reject } of this.waiting.values()) reject(endedError());
      this.waiting.clear();
    });
  }

  call<Name extends keyof Theirs & string>(call: Name, ...args: Parameters<Theirs[Name]>) {
    return new Promise((resolve, reject) => {
      if (this.socket.destroyed) throw endedError();
      const id = ++this.lastId;
      this.write({ id, call, args });
      this.waiting.set(id, { resolve, reject });
    }) as Promise<Awaited<ReturnType<Theirs[Name]>>>;
  }

  private async receive(packet: Packet): Promise<void> {
    const { id } = packet;
    if ('call' in packet) {
      try {
        const answer = Reflect.get(this.ours, packet.call) as (...args: unknown[]) => unknown;
        this.write({ id, result: await answer(...packet.args) });
      } catch (error) {
        this.write({ id, error: error instanceof Error ? error.message : String(error) });
      }
      return;
    }
    const caller = this.waiting.get(id);
    this.waiting.delete(id);
    if ('error' in packet) caller?.reject(new Error(packet.error));
    else caller?.resolve(packet.result);
  }

  private write(packet: Packet): void {
    this.socket.write(`${encode(packet)}\n`);
  }
}

const endedError = (): Error => new Error('The app ended before it could answer.');

/** JSON has no typed arrays, so one travels as its type's name and its bytes. */
function encode(packet: Packet): string {
  return JSON.stringify(packet, function (this: Record<string, unknown>, key, value: unknown) {
    // By now a Buffer has been through its own toJSON, so the holder is asked for the original.
    const own = this[key];
    if (!ArrayBuffer.isView(own)) return value;
    const base64 = Buffer.from(own.buffer, own.byteOffset, own.byteLength).toString('base64');
    return { typedArray: Reflect.get(own, Symbol.toStringTag), base64 };
  });
}

function decode(line: string): Packet {
  return JSON.parse(line, (_key, value) => {
    if (!/^(Uint|Int|Float)\d+Array$/.test(value?.typedArray)) return value;
    const { buffer } = Uint8Array.from(Buffer.from(value.base64, 'base64'));
    return new (Reflect.get(globalThis, value.typedArray))(buffer);
  });
}
