import { once } from 'node:events';
import { createServer } from 'node:net';
import { CONTROL_SWITCH } from '../../main/library/playwright/channel';
import { newAddress } from '../../main/library/playwright/running-app';

/** Listens as the fixture does, for an app that it did not launch and that must not connect. */
export async function listenAsFixture() {
  const address = newAddress();
  let connections = 0;
  const server = createServer((socket) => {
    connections++;
    socket.destroy();
  });
  await once(server.unref().listen(address), 'listening');
  return {
    /** The switch by which the fixture gives its address. */
    switch: `--${CONTROL_SWITCH}=${address}`,
    /** Returns how many connections were made. */
    async close(): Promise<number> {
      await once(server.close(), 'close');
      return connections;
    },
  };
}
