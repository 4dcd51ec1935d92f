import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../main/cli/testing/nightshift';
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
    cpSync(join(packageDirectory('electron'), file), join(installer, file));
  }
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  const archive = `electron-v${version}-${process.platform}-${process.arch}.zip`;
  const checksums = { [archive]: createHash('sha256').update(genuine).digest('hex') };
  writeFileSync(join(installer, 'checksums.json'), JSON.stringify(checksums));

  const asked = [];
  const mirror = createServer(({ url }, response) => {
    asked.push(url);
    response.end(served);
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
  const provide = async () => {
    const run = promisify(execFile)(process.execPath, ['--input-type=module', '-e', program], {
      env,
    });
    return JSON.parse((await run).stdout);
  };
  return { installer, cache: env.NIGHTSHIFT_CACHE, asked, provide };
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
  expect(await provide()).toEqual({ failure: expect.stringMatching(/checksum/i) });
  expect(readdirSync(cache)).toEqual([`electron-${version}.failed`]);
});
