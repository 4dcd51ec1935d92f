import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { build, scratchFolder } from '../../main/cli/testing/nightshift';
import { copyPath } from './files.mjs';
import { withAdvice } from './official-electron.mjs';
import { RESERVE } from './reserve-electron.mjs';
import { ROOT, packageDirectory, readJson } from './tools.mjs';

const { version } = readJson(join(packageDirectory('electron'), 'package.json'));
const EXECUTABLE =
  { darwin: 'Electron.app/Contents/MacOS/Electron', win32: 'electron.exe' }[process.platform] ??
  'electron';

/** A zip of one file, not compressed. */
function zipOf(name, text) {
  const words = (...values) => Buffer.from(Uint16Array.from(values).buffer);
  const longs = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const facts = [
    words(20, 0, 0, 0, 33),
    longs(crc32(text), text.length, text.length),
    words(name.length, 0),
  ];
  const entry = Buffer.concat([longs(0x04034b50), ...facts, Buffer.from(name + text)]);
  const listed = Buffer.concat([
    longs(0x02014b50),
    words(20),
    ...facts,
    words(0, 0, 0),
    longs(0, 0),
    Buffer.from(name),
  ]);
  const end = [longs(0x06054b50), words(0, 0, 1, 1), longs(listed.length, entry.length), words(0)];
  return Buffer.concat([entry, listed, ...end]);
}

/** Electron's real installer, which expects `genuine`, and a mirror on this machine that has `served`. */
async function installerWithMirror(genuine, served) {
  const folder = scratchFolder();
  const installer = join(folder, 'electron');
  for (const file of ['install.js', 'package.json']) {
    copyPath(join(packageDirectory('electron'), file), join(installer, file));
  }
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  const archive = `electron-v${version}-${process.platform}-${process.arch}.zip`;
  const checksums = { [archive]: createHash('sha256').update(genuine).digest('hex') };
  writeFileSync(join(installer, 'checksums.json'), JSON.stringify(checksums));

  const asked = [];
  const mirror = createServer(({ url }, response) => {
    asked.push(url);
    response.writeHead(served ? 200 : 404).end(served);
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void mirror.close());
  await once(mirror, 'listening');

  const program = `
    import { provideOfficialElectron } from ${JSON.stringify(new URL('official-electron.mjs', import.meta.url))};
    console.log(JSON.stringify(await provideOfficialElectron(...${JSON.stringify([installer, version])})));`;
  const env = {
    SystemRoot: process.env.SystemRoot,
    NIGHTSHIFT_CACHE: join(folder, 'cache'),
    ELECTRON_MIRROR: `http://127.0.0.1:${mirror.address().port}/`,
    electron_config_cache: join(folder, 'downloads'),
  };
  const provide = async (more = {}, before = '') => {
    const run = promisify(execFile)(
      process.execPath,
      ['--input-type=module', '-e', before + program],
      {
        env: { ...env, ...more },
      },
    );
    return JSON.parse((await run).stdout);
  };
  return {
    installer,
    cache: env.NIGHTSHIFT_CACHE,
    asked,
    provide,
    env,
    port: mirror.address().port,
  };
}

test('Electron is downloaded once, into the cache, and its own package is not written to', async () => {
  const zip = zipOf(EXECUTABLE, 'the runtime');
  const { installer, cache, asked, provide } = await installerWithMirror(zip, zip);
  const { executable } = await provide();
  expect(executable.startsWith(cache)).toBe(true);
  expect(readFileSync(executable, 'utf8')).toBe('the runtime');
  expect(readdirSync(installer).sort()).toEqual(['checksums.json', 'install.js', 'package.json']);
  expect((await provide()).executable).toBe(executable);
  expect(asked).toHaveLength(1);
});

test('a download with the wrong checksum is not kept', async () => {
  const { cache, provide } = await installerWithMirror(
    zipOf(EXECUTABLE, 'the runtime'),
    zipOf(EXECUTABLE, 'another'),
  );
  const { failure } = await provide();
  expect(withAdvice(failure)).toMatch(/checksum/i);
  expect(withAdvice(failure)).not.toContain('network');
  expect(readdirSync(cache)).toEqual([expect.stringMatching(/\.failed$/)]);
});

/** A proxy on this machine, which leads only to the mirror's port. */
async function proxyTo(port) {
  const tunnels = [];
  const proxy = createServer().listen(0, '127.0.0.1');
  proxy.on('connect', ({ url }, client) => {
    tunnels.push(url);
    const mirror = connect(port, '127.0.0.1', () => client.write('HTTP/1.1 200 OK\r\n\r\n'));
    for (const socket of [client, mirror]) socket.on('error', () => socket.destroy());
    client.pipe(mirror).pipe(client);
  });
  onTestFinished(() => void proxy.close());
  await once(proxy, 'listening');
  return { tunnels, url: `http://127.0.0.1:${proxy.address().port}` };
}

test.each(['HTTPS_PROXY', 'npm_config_proxy'])('the download goes through %s', async (variable) => {
  const zip = zipOf(EXECUTABLE, 'the runtime');
  const { provide, port } = await installerWithMirror(zip, zip);
  const { url, tunnels } = await proxyTo(port);
  expect(await provide({ [variable]: url })).toHaveProperty('executable');
  expect(tunnels).toEqual([`127.0.0.1:${port}`]);
});

test('with the reserve at hand, a failed download is tried again only by another way', async () => {
  const { cache, asked, provide, env } = await installerWithMirror('');
  mkdirSync(join(cache, `electron-${RESERVE.version}`), { recursive: true });
  const { failure } = await provide();
  expect(withAdvice(failure)).toMatch(/404.*check the network/);
  expect(await provide()).toEqual({ failure });
  expect(asked).toHaveLength(1);
  await provide({ ELECTRON_MIRROR: `${env.ELECTRON_MIRROR}other/` });
  expect(asked).toHaveLength(2);
});

test('a Node that cannot run the installer is blamed, and not the network', async () => {
  const { asked, provide } = await installerWithMirror('');
  const asNode = "Object.defineProperty(process.versions, 'node', { value: '22.11.0' });";
  await expect(provide({}, asNode)).rejects.toThrow(/installer cannot run: Node 22.12 or newer/);
  expect(asked).toEqual([]);
});

const isInstalledInPlace = existsSync(join(packageDirectory('electron'), 'path.txt'));

test.runIf(RESERVE.suitsThisMachine && !isInstalledInPlace)(
  'npm run dist does not fall back on the reserve by itself',
  async () => {
    await build();
    const { cache, env } = await installerWithMirror('');
    mkdirSync(join(cache, `electron-${RESERVE.version}`), { recursive: true });
    const args = [join(ROOT, 'scripts', 'dist.mjs'), '--out', join(cache, 'dist')];
    await expect(promisify(execFile)(process.execPath, args, { env })).rejects.toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/404.*Nothing was packaged.*--allow-reserve/),
    });
    expect(existsSync(join(cache, 'dist'))).toBe(false);
  },
);
