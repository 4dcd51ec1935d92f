import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import type { ReadStream, WriteStream } from 'node:tty';
import { afterEach, expect, test, vi } from 'vitest';
import { LINK_UP } from '../../../core/testing/centre';
import type { Connection } from '../../session';
import { openSession } from '../../session/testing/open';
import { HostTerminal } from './host-terminal';
import { TextConsole } from './text-console';

const CTRL_C = '\x03';
const CTRL_D = '\x04';

/** A text console on streams that claim to be a terminal. */
function sitDown(operator: Connection) {
  vi.stubEnv('TERM', 'xterm');
  const [keys, screen] = [0, 1].map(() =>
    Object.assign(new PassThrough(), { isTTY: true, columns: 80 }),
  );
  let shown = '';
  screen!.on('data', (chunk) => (shown += chunk));
  const terminal = new HostTerminal(
    keys as unknown as ReadStream,
    screen as unknown as WriteStream,
  );
  const ended = new TextConsole(operator, terminal).run('here');
  return {
    ended,
    press: (text: string) => keys!.write(text),
    async sees(pattern: RegExp) {
      while (!pattern.test(shown)) await once(screen!, 'data');
    },
  };
}

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

test('the clock runs by itself, and what is half typed outlives the messages', async () => {
  const { operator } = openSession();
  const { press, sees, ended } = sitDown(operator);
  press('pace 60x\rdemo\rshow kc');
  await sees(/To see it: show kcrt USMP[^]*00:\d\d:\d\d \[60x\] SY1> show kc/);
  press(CTRL_C + CTRL_D);
  await ended;
  expect((await operator.query('status', {})).transmissions).toMatchObject([
    { state: 'delivered' },
  ]);
});

test('Ctrl-C ends a long wait, and at an empty prompt it leaves', async () => {
  const { operator, play } = openSession();
  await play(`${LINK_UP}\nsubmit kcrt-first-product.jcl`);
  // The host's clock is made to race, so that each event fills a slice.
  let hostMs = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (hostMs += 2000));
  const { press, sees, ended } = sitDown(operator);
  press('wait idle\r');
  await sees(/BEGINNING EXEC/);
  press(CTRL_C);
  await sees(/The wait was interrupted[^]*SY1> /);
  press(CTRL_C);
  await ended;
  expect(await operator.query('jobs', { limit: 1 })).toMatchObject([{ state: 'running' }]);
});
