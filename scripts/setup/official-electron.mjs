// Electron's npm package holds only an installer, which fills the folder that it stands in. That
// folder may be read-only, as after `sudo npm install -g`, so a copy of it is run in the cache.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { cacheDirectory, cached } from './cache.mjs';
import { copyPath } from './files.mjs';
import { nodeShortfall } from './requirements.mjs';
import { isReserveCached } from './reserve-electron.mjs';
import { SetupError, packageFolders, say } from './tools.mjs';

const DOWNLOAD_TIMEOUT_MS = 30 * 60_000;
/** A download that failed is not tried at every start: on some networks it is slow to fail. */
const RETRY_DOWNLOAD_AFTER_MS = 24 * 60 * 60_000;
const NETWORK_FAILURE = /fetch failed|HTTPError|terminated|timeout|ETIMEDOUT/i;

class DownloadFailed extends Error {}

/**
 * @param {string} installer The folder of the `electron` package.
 * @param {string} version
 * @param {{ insist?: boolean }} options `insist` tries the download even if it has failed lately.
 * @returns {Promise<{ executable: string, runtime: string } | { failure: string }>}
 */
export async function provideOfficialElectron(installer, version, { insist = false } = {}) {
  const name = `electron-${version}-${process.platform}-${process.arch}`;
  const present = installedIn(installer) ?? installedIn(join(cacheDirectory(), name));
  if (present) return present;

  const mayFallBack = !insist && isReserveCached();
  const shortfall = nodeShortfall();
  if (shortfall && mayFallBack) return { failure: shortfall };
  if (shortfall) throw new SetupError(`Electron's installer cannot run: ${shortfall}`);

  const record = join(cacheDirectory(), `electron-${version}${routeMark()}.failed`);
  const failedAtMs = statSync(record, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (mayFallBack && Date.now() - failedAtMs < RETRY_DOWNLOAD_AFTER_MS) {
    return { failure: readFileSync(record, 'utf8') };
  }
  try {
    const directory = await cached(name, (draft) => download(installer, version, draft));
    return installedIn(directory) ?? { failure: `${directory} is incomplete; delete it` };
  } catch (error) {
    if (!(error instanceof DownloadFailed)) throw error;
    writeFileSync(record, error.message);
    return { failure: error.message };
  }
}

/**
 * A failure in one line, with advice about the network only if that is where it lay.
 * @param {string} failure
 */
export function withAdvice(failure) {
  if (!NETWORK_FAILURE.test(failure)) return failure;
  return `${failure}; check the network, or set HTTPS_PROXY or ELECTRON_MIRROR`;
}

/** The variables that make the installer use the user's proxy, or else npm's. It would ignore both. */
function proxyEnvironment() {
  const { env } = process;
  const http = env.http_proxy || env.HTTP_PROXY || env.npm_config_proxy;
  const https = env.https_proxy || env.HTTPS_PROXY || env.npm_config_https_proxy || http;
  if (!https) return {};
  return {
    ELECTRON_GET_USE_PROXY: '1',
    http_proxy: http || https,
    https_proxy: https,
    no_proxy: env.no_proxy || env.NO_PROXY || env.npm_config_noproxy,
  };
}

/** Tells one mirror or proxy from another, so that a new one is tried at once. */
function routeMark() {
  const { ELECTRON_MIRROR, NODE_EXTRA_CA_CERTS } = process.env;
  const route = [ELECTRON_MIRROR, NODE_EXTRA_CA_CERTS, ...Object.values(proxyEnvironment())].join(
    '',
  );
  return route && `-${createHash('sha256').update(route).digest('hex').slice(0, 8)}`;
}

/** @param {string} directory */
function installedIn(directory) {
  const pointer = join(directory, 'path.txt');
  if (!existsSync(pointer)) return null;
  const runtime = join(directory, 'dist');
  const executable = join(runtime, readFileSync(pointer, 'utf8'));
  return existsSync(executable) ? { executable, runtime } : null;
}

/**
 * @param {string} installer
 * @param {string} version
 * @param {string} draft
 */
function download(installer, version, draft) {
  say(`downloading Electron ${version} (once)`);
  for (const file of ['install.js', 'package.json', 'checksums.json']) {
    copyPath(join(installer, file), join(draft, file));
  }
  const result = spawnSync(process.execPath, [join(draft, 'install.js')], {
    env: {
      ...process.env,
      ...proxyEnvironment(),
      NODE_PATH: packageFolders(installer).join(delimiter),
    },
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
    timeout: DOWNLOAD_TIMEOUT_MS,
  });
  if (result.status === 0) return;
  throw new DownloadFailed(
    result.error?.message ?? /^\w*Error\b.*/m.exec(result.stderr)?.[0] ?? 'its installer failed',
  );
}
