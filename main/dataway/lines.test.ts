import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';
import { expect, it, onTestFinished, vi } from 'vitest';
import type { TerminalName } from '../../core/dataway/contract';
import { User } from '../../core/dataway/testing/user';
import { Centre } from '../../core/testing/centre';
import { serveDatawayLines } from './lines';
import { TelnetKeys } from './telnet';

const eventually = <T>(check: () => T) => vi.waitFor(check, { timeout: 10_000, interval: 10 });

async function takePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { server, port: (server.address() as AddressInfo).port };
}

function served(): Centre {
  const centre = new Centre();
  const { installation } = centre;
  const close = serveDatawayLines(installation, (command) => {
    const outcome = installation.execute(command);
    installation.advance({});
    return outcome;
  });
  onTestFinished(close);
  return centre;
}

/** A client of a port that this test's own installation has just opened. */
function call(port: number) {
  return eventually(async () => {
    const socket = connect(port, '127.0.0.1');
    onTestFinished(() => void socket.destroy());
    const client = { socket, heard: '' };
    socket.on('data', (bytes: Buffer) => (client.heard += bytes.toString('latin1')));
    await once(socket, 'data');
    return client;
  });
}

async function listen(centre: Centre, terminal: TerminalName) {
  const { server, port } = await takePort();
  await once(server.close(), 'close');
  centre.play(`listen ${terminal} ${port}`);
  return { port, client: await call(port) };
}

it('takes telnet commands out of the keys, wherever the packets break', () => {
  const sent = [255, 253, 1, 65, 255, 250, 24, 66, 255, 255, 255, 240, 67, 13, 0, 13, 10, 68, 10];
  const telnet = new TelnetKeys();
  expect(sent.map((byte) => telnet.read(Uint8Array.of(byte)).keys).join('')).toBe('AC\r\rD\r');
});

const [IAC, WILL, WONT, DO, DONT] = [255, 251, 252, 253, 254];
const [ECHO, TERMINAL_TYPE, LINEMODE] = [1, 24, 34];

it.each([
  ['refuses an option that it lacks', LINEMODE, [DO, DO, DONT], [WONT, WONT, null]],
  ["refuses the client's own options", TERMINAL_TYPE, [WILL, WONT], [DONT, null]],
  ['does not answer the answer to its offer', ECHO, [DO, DO], [null, null]],
  ['takes no for an answer, and may be asked later', ECHO, [DONT, DO], [null, WILL]],
  ['agrees once to stop an option', ECHO, [DO, DONT, DONT], [null, WONT, null]],
])('%s, as RFC 854 has it', (_title, option, verbs, answers) => {
  const telnet = new TelnetKeys();
  expect(verbs.map((verb) => [...telnet.read(Uint8Array.of(IAC, verb, option)).reply])).toEqual(
    answers.map((answer) => (answer ? [IAC, answer, option] : [])),
  );
});

it('is off until asked, and then lets one client sign on', async () => {
  const centre = served();
  expect(centre.installation.query('dataway', {}).terminals.map(({ port }) => port)).toEqual(
    Array(4).fill(null),
  );
  const { port, client } = await listen(centre, 'TTY2');
  client.socket.write('$#CONSOLX\x7fE\r\nSECRET\r\0?\r\n');
  await eventually(() =>
    expect(client.heard).toContain('$#CONSOLX\b \bE\r\nID:\r\n=?\r\nNO JOBS\r\n='),
  );
  client.socket.write(Uint8Array.of(IAC, DO, LINEMODE));
  await eventually(() => expect(client.heard).toContain(String.fromCharCode(IAC, WONT, LINEMODE)));
  expect((await call(port)).heard).toBe('TTY2 has a client already.\r\n');

  centre.play('listen TTY2 off');
  await once(client.socket, 'close');
});

it("sends a 4014's erase, and takes xterm's answer to the crosshair", async () => {
  const centre = served();
  const { client } = await listen(centre, 'T4002');
  new User(centre, 'T4002').run(`
    CALL DWSTRT
    CALL DWCAN
    CALL DWCURS (IX, IY)
    CALL DWSETU (0, 4)
    WRITE (4,1) IX, IY
  1 FORMAT (2I5)
    END`);
  await eventually(() => expect(client.heard).toContain('\x1b\x0c\x1d7l @\x1f\x1b\x1a'));
  // X is 3 * 32 + 4, and Y is 6 * 32 + 8.
  client.socket.write('A#$&(\r');
  await eventually(() =>
    expect(client.heard).toMatch(/ {2}100 {2}200\r\n[^]*END OF INTERACTION\r\n=$/),
  );
});

it('hangs up on a web browser without typing what it sends', async () => {
  const centre = served();
  const { client } = await listen(centre, 'TTY1');
  client.socket.write('POST / HTTP/1.1\r\n\r\n$#CONSOLE\r\n');
  await once(client.socket, 'close');
  expect(centre.log('TTY1')).toBe('');
});

it('says so when the port is taken', async () => {
  const centre = served();
  const { server, port } = await takePort();
  onTestFinished(() => void server.close());
  centre.play(`listen GT40 ${port}`);
  await eventually(() =>
    expect(centre.log('ROOM')).toContain(
      `GT40 cannot listen on port ${port}: address already in use.`,
    ),
  );
  expect(new User(centre, 'GT40').face.terminal.port).toBeNull();
});
