// The oldest Node and the oldest systems that each part runs on.
import { release } from 'node:os';

/** better-sqlite3's binaries for Linux were linked against this version of the C library. */
export const PREBUILT_SQLITE_GLIBC = '2.34';

const PLATFORMS = ['linux', 'darwin', 'win32'];
const PROCESSORS = ['x64', 'arm64'];
/** macOS reports only its kernel's version. This is the kernel of macOS 13. */
const OLDEST_DARWIN = '22';
const OLDEST_WINDOWS = '10';

/**
 * @typedef {object} System
 * @property {string} platform
 * @property {string} arch
 * @property {string} release The kernel's version.
 * @property {string} [glibc] Missing where the C library is another, as on Alpine Linux.
 */

/** @returns {System} */
export function thisSystem() {
  const { platform, arch, report } = process;
  if (platform !== 'linux') return { platform, arch, release: release() };
  // Otherwise the report looks up the name of every socket's address.
  Object.assign(report, { excludeNetwork: true });
  const { header } = /** @type {{ header: { glibcVersionRuntime?: string } }} */ (
    report.getReport()
  );
  return { platform, arch, release: release(), glibc: header.glibcVersionRuntime };
}

/**
 * What to tell the user if this Node will not do, or null. Electron's installer calls `require` on an
 * ES module, which fails in Node 21 to 22.11, and the build tools do not support those either.
 */
export function nodeShortfall(version = process.versions.node) {
  const isOf20 = isAtLeast(version, '20.19') && !isAtLeast(version, '21');
  if (isOf20 || isAtLeast(version, '22.12')) return null;
  return `Node 22.12 or newer is needed, or Node 20 from 20.19 on; this is ${version}`;
}

/**
 * What to tell the user if Electron cannot run here, or null.
 * @param {System} system
 */
export function appShortfall({ platform, arch, release, glibc }) {
  /** @param {string} what */
  const needs = (what) =>
    `the app's windows need ${what}. "nightshift console" runs the same installation as text`;
  if (!PLATFORMS.includes(platform)) return needs(`Linux, macOS or Windows, not ${platform}`);
  if (!PROCESSORS.includes(arch)) return needs(`64-bit Node for x64 or arm64, not ${arch}`);
  if (platform === 'darwin' && !isAtLeast(release, OLDEST_DARWIN))
    return needs('macOS 13 or newer');
  if (platform === 'win32' && !isAtLeast(release, OLDEST_WINDOWS))
    return needs('Windows 10 or newer');
  if (platform === 'linux' && !glibc) return needs('a Linux with glibc');
  return null;
}

/**
 * Whether one of the binaries that come with better-sqlite3 is for this system.
 * @param {System} system
 */
export function hasPrebuiltSqlite({ platform, arch, glibc }) {
  if (!PLATFORMS.includes(platform) || !PROCESSORS.includes(arch)) return false;
  return glibc === undefined || isAtLeast(glibc, PREBUILT_SQLITE_GLIBC);
}

/**
 * @param {string} version
 * @param {string} least
 */
function isAtLeast(version, least) {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  const [leastMajor = 0, leastMinor = 0] = least.split('.').map(Number);
  return major > leastMajor || (major === leastMajor && minor >= leastMinor);
}
