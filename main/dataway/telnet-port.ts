/** One terminal's loopback port, and the client that is on it. */

import { createServer, type Server, type Socket } from 'node:net';
import { getSystemErrorMap } from 'node:util';
import { MAX_TYPE_AHEAD, type TerminalName, type TerminalView } from '../../core/dataway/contract';
import type { Installation } from '../../core/installation';
import { type Command, type Outcome, SCREEN_POINTS } from '../../core/protocol';
import { TELNET_OPENING, TelnetKeys } from './telnet';

const LOOPBACK = '127.0.0.1';
/** With the crosshair up, xterm sends a key and then an address. Telnet may send them apart. */
const CROSSHAIR_REPLY_MS = 40;
// eslint-disable-next-line no-control-regex -- xterm may end its reply with EOT.
const CROSSHAIR_REPLY = /^(.)([ -?]{4})\r?\x04?/s;
/** Any web page can make a browser call a loopback port. Such a call begins like this. */
// eslint-disable-next-line no-control-regex -- A TLS handshake is binary.
const FROM_A_BROWSER = /^([A-Z]{3,7} \/|\x16\x03)/;

export interface LineHost {
  installation: Pick<Installation, 'query' | 'subscribe'>;
  execute(command: Command): Outcome;
}

export class TelnetPort {
  private readonly server: Server;
  private client: Socket | null = null;
  private nextByte = 0;
  private heldKeys = '';
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly host: LineHost,
    private readonly terminal: TerminalName,
    readonly port: number,
  ) {
    this.server = createServer({ noDelay: true }, (socket) => this.accept(socket));
    this.server.on('error', ({ errno = 0, message }: NodeJS.ErrnoException) => {
      const cause = getSystemErrorMap().get(errno)?.[1] ?? message.slice(0, 200);
      host.execute({ type: 'dw-listen', terminal, port: null, cause });
    });
    this.server.listen(port, LOOPBACK);
  }

  /** Passes on what the terminal has been sent since last time. */
  forward(): void {
    const { client, terminal } = this;
    if (!client || client.writableNeedDrain) return;
    const wire = this.host.installation.query('terminalWire', {
      terminal,
      fromByte: this.nextByte,
    });
    this.nextByte = wire.nextByte;
    if (wire.bytes.length > 0) client.write(wire.bytes);
  }

  close(): void {
    clearTimeout(this.timer);
    this.client?.destroy();
    this.client = null;
    this.server.close();
  }

  private get view(): TerminalView {
    const { terminals } = this.host.installation.query('dataway', {});
    return terminals.find(({ name }) => name === this.terminal)!;
  }

  private accept(socket: Socket): void {
    const { terminal } = this;
    socket.on('error', () => socket.destroy());
    if (this.client) {
      socket.end(`${terminal} has a client already.\r\n`, () => socket.destroy());
      return;
    }
    this.client = socket;
    const fromByte = Number.MAX_SAFE_INTEGER;
    this.nextByte = this.host.installation.query('terminalWire', { terminal, fromByte }).nextByte;
    socket.write(TELNET_OPENING);
    socket.write(`Nightshift ${terminal}. ${this.view.summary.replace(/[^ -~]/g, '?')}\r\n`);

    const telnet = new TelnetKeys();
    let isFirst = true;
    socket.on('data', (bytes: Buffer) => {
      if (isFirst && FROM_A_BROWSER.test(bytes.toString('latin1', 0, 16)))
        return void socket.destroy();
      isFirst = false;
      const { keys, reply } = telnet.read(bytes);
      // Replies must not pile up for a client that asks and never reads.
      if (reply.length > 0 && !socket.write(reply)) socket.pause();
      this.take(keys);
    });
    socket.on('drain', () => {
      socket.resume();
      this.forward();
    });
    socket.on('close', () => {
      if (this.client === socket) this.client = null;
    });
  }

  private take(keys: string): void {
    if (!keys) return;
    if (!this.heldKeys && this.view.wants !== 'crosshair') return this.press(keys);
    if (!this.heldKeys) this.timer = setTimeout(() => this.answerCrosshair(), CROSSHAIR_REPLY_MS);
    this.heldKeys = (this.heldKeys + keys).slice(0, MAX_TYPE_AHEAD);
  }

  private answerCrosshair(): void {
    const keys = this.heldKeys;
    this.heldKeys = '';
    const [, key, address] = CROSSHAIR_REPLY.exec(keys) ?? [];
    if (address) {
      const bits = (index: number): number => address.charCodeAt(index) & 0x1f;
      const x = (bits(0) << 5) | bits(1);
      const y = Math.min((bits(2) << 5) | bits(3), SCREEN_POINTS.y - 1);
      this.host.execute({ type: 'dw-pen', terminal: this.terminal, x, y });
    }
    this.press(key === undefined ? keys : keys.replace(CROSSHAIR_REPLY, '$1'));
  }

  private press(keys: string): void {
    const { terminal } = this;
    for (let at = 0; at < keys.length; at += MAX_TYPE_AHEAD) {
      const lot = keys.slice(at, at + MAX_TYPE_AHEAD);
      const { ok, message } = this.host.execute({ type: 'dw-keys', terminal, keys: lot });
      if (ok) continue;
      if (!this.client?.writableNeedDrain) this.client?.write(`\r\n${message}\r\n`);
      break;
    }
    this.forward();
  }
}
