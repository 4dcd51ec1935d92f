import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { resolve } from 'node:path';
import { typed, type Bridge } from '../core/protocol';
import { printJob, screenJob } from './support/decks';
import {
  expect,
  LINK_UP,
  nativeWindow,
  type PageGlobals,
  test as withDesk,
} from './support/fixture';

/** `outside` stands for the network: a server of the test's own, which notes who calls. */
const test = withDesk.extend<{ outside: { url: string; calls: string[] } }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  outside: async ({}, use) => {
    const calls: string[] = [];
    const server = createServer((request, response) => {
      calls.push(request.url!);
      response.end('outside');
    });
    await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
    await use({ url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, calls });
    server.closeAllConnections();
    server.close();
  },
});

test('a page has no power beyond the bridge', async ({ desk, outside }) => {
  await test.step('malformed messages are refused and change nothing', async () => {
    const page = await desk.window('room');
    const logged = () => desk.query('log', { afterId: 0, limit: 1000 });
    const before = await logged();
    const cases: [keyof Bridge, unknown[], RegExp][] = [
      ['command', [null], /malformed command/],
      ['command', [{ type: 'format' }], /malformed command: type/],
      ['command', [typed('SY1', 'X'.repeat(257))], /malformed command: text/],
      ['command', [{ type: 'auto', on: true, extra: 1 }], /malformed command: .*extra/],
      ['command', [{ type: 'import', file: 'a', volser: 'A', image: 'a.aws' }], /image/],
      ['query', ['constructor', {}], /malformed query name/],
      ['query', ['log', { afterId: -1, limit: 1 }], /malformed log query: afterId/],
      ['request', ['__proto__', {}], /malformed request name/],
      ['request', ['setPace', { pace: '1000x' }], /malformed setPace request: pace/],
      ['request', ['openDeck', { path: 'deck.jcl' }], /malformed openDeck request: .*path/],
      ['request', ['openWindow', { kind: 'console', target: 'SY9' }], /no console named SY9/],
    ];
    for (const [call, message, reason] of cases) {
      const sent = page.evaluate(
        ([name, args]) => Reflect.apply((globalThis as PageGlobals).nightshift[name], null, args),
        [call, message] as const,
      );
      await expect(sent).rejects.toThrow(reason);
    }
    expect(await logged()).toEqual(before);
    expect(desk.app.windows()).toHaveLength(1);
  });

  await test.step('the policy stops inline script and eval, and takes styles only with a fresh nonce', async () => {
    const page = await desk.open('kcrt');
    const { nonce, ...ran } = await page.evaluate(async () => {
      const { nonce } = document.querySelector<HTMLElement>('meta[property=csp-nonce]')!;
      const add = (tag: string, textContent: string, more = {}) =>
        document.head.append(Object.assign(document.createElement(tag), { textContent, ...more }));
      add('script', 'window.inline = true', { nonce });
      add('style', 'body { --bare: 1 }');
      add('style', 'body { --with-nonce: 1 }', { nonce });
      setTimeout('window.evaluated = true');
      await new Promise((later) => setTimeout(later));
      const style = getComputedStyle(document.body);
      return {
        nonce,
        inline: 'inline' in window,
        evaluated: 'evaluated' in window,
        bare: style.getPropertyValue('--bare'),
        withNonce: style.getPropertyValue('--with-nonce'),
      };
    });
    expect(ran).toEqual({ inline: false, evaluated: false, bare: '', withNonce: '1' });
    await expect.poll(() => desk.problems.length).toBe(3);
    desk.problems.length = 0;

    await page.reload();
    const next = page.locator('meta[property=csp-nonce]');
    expect(await next.evaluate((meta: HTMLElement) => meta.nonce)).not.toBe(nonce);
  });

  await test.step('a page cannot navigate, open a window, reach the network or get a permission', async () => {
    const page = await desk.open('kcrt');
    const home = page.url();
    const results = await page.evaluate(async (url) => {
      const image = Object.assign(new Image(), { src: `${url}/image` });
      const refused = (): string => 'refused';
      return {
        opened: window.open(`${url}/window`),
        fetched: await fetch(`${url}/fetch`, { mode: 'no-cors' }).then(String, refused),
        image: await image.decode().then(String, refused),
        permission: await Notification.requestPermission(),
      };
    }, outside.url);
    expect(results).toEqual({
      opened: null,
      fetched: 'refused',
      image: 'refused',
      permission: 'denied',
    });

    // Even a page of the app's own is refused, and that one the request filter would let through.
    const host = await nativeWindow(desk, page);
    for (const url of [`${outside.url}/navigate`, home.replace('kcrt', 'tapes')]) {
      const prevented = await host.evaluate(
        async ({ webContents }, to) =>
          new Promise((told) => {
            webContents.once('will-frame-navigate', (event: Electron.Event) =>
              told(event.defaultPrevented),
            );
            void webContents.executeJavaScript(`location.href = ${JSON.stringify(to)}`);
          }),
        url,
      );
      expect(prevented).toBe(true);
    }
    expect(await host.evaluate(async ({ webContents }) => webContents.getURL())).toBe(home);
    expect(desk.app.windows()).toHaveLength(2);

    const fromSession = await desk.app.evaluate(
      async ({ net }, url) => net.fetch(`${url}/session`).then(() => 'fetched', String),
      outside.url,
    );
    expect(fromSession).toContain('ERR_BLOCKED_BY_CLIENT');

    await fetch(`${outside.url}/control`);
    expect(outside.calls).toEqual(['/control']);
    expect(desk.problems.splice(0).join('\n')).toContain(`${outside.url}/fetch`);
  });

  await test.step('a well-formed message from a window that the app did not open is refused', async () => {
    const answer = await desk.app.evaluate(async ({ BrowserWindow }, preload) => {
      const stranger = new BrowserWindow({ show: false, webPreferences: { preload } });
      await stranger.loadURL('about:blank');
      return stranger.webContents.executeJavaScript(
        "nightshift.command({ type: 'auto', on: true }).catch(String)",
      );
    }, resolve('out/preload/index.cjs'));
    expect(answer).toContain('Refused a message from outside');
    expect((await desk.query('settings', {})).relief).toBe(false);
  });
});

test('markup in a deck or a command stays text in every window', async ({ desk }) => {
  const markup = '<MARQUEE>&AMP;</MARQUEE><IMG SRC>';
  await desk.play(LINK_UP);
  await desk.command(screenJob('WX01', markup));
  const { jobs } = await desk.command(printJob('MARKUP', [` ${markup}`]));
  await desk.wait('idle');

  const listings = await desk.open('listings', String(jobs![0]));
  await listings.getByRole('searchbox').fill(markup);
  const sy1 = await desk.console('SY1');
  await sy1.type(markup);
  for (const page of [listings, await desk.open('kcrt'), sy1.page]) {
    await expect(page.getByRole('main')).toContainText(markup);
    await expect(page.locator('marquee, img')).toHaveCount(0);
  }
});
