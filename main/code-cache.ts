/**
 * Keeps V8's compiled form of the built files from one start to the next. Node's own compile cache
 * is missing from the oldest Electron that the app runs on.
 */

import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';

const KEPT_FILES = 100;
const CHECKSUM_BYTES = 4;

type CommonJs = (
  exports: unknown,
  require: unknown,
  module: unknown,
  path: string,
  folder: string,
) => void;

/** Losing it costs only time, so no failure to read or write it is reported. */
export class CodeCache {
  /** What was compiled afresh, by the file in which to keep it. */
  private readonly fresh = new Map<string, Script>();

  constructor(private readonly folder: string) {}

  compile(path: string): CommonJs {
    const source = readFileSync(path);
    // V8 itself checks only the length of the source, and its own version.
    const kept = join(this.folder, `${crc32(source)}-${source.length}-${process.versions.v8}`);
    const cachedData = readChecked(kept);
    const script = new Script(
      `(function (exports, require, module, __filename, __dirname) {${source.toString()}\n})`,
      { filename: path, cachedData },
    );
    if (!cachedData || script.cachedDataRejected) this.fresh.set(kept, script);
    return script.runInThisContext() as CommonJs;
  }

  /** The later this is called, the more functions have been compiled and are kept. */
  save(): void {
    if (this.fresh.size === 0) return;
    try {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      for (const [kept, script] of this.fresh) writeChecked(kept, script.createCachedData());
      this.fresh.clear();
      const files = readdirSync(this.folder)
        .map((name) => join(this.folder, name))
        .map((path) => ({ path, atMs: statSync(path).mtimeMs }))
        .sort((a, b) => b.atMs - a.atMs);
      for (const { path } of files.slice(KEPT_FILES)) rmSync(path);
    } catch {
      // The next start compiles as this one did.
    }
  }
}

/** V8 would crash on damaged data. */
function readChecked(path: string): Buffer | undefined {
  try {
    const file = readFileSync(path);
    const data = file.subarray(CHECKSUM_BYTES);
    return file.readUInt32LE() === crc32(data) ? data : undefined;
  } catch {
    return undefined;
  }
}

function writeChecked(path: string, data: Buffer): void {
  const file = Buffer.concat([Buffer.alloc(CHECKSUM_BYTES), data]);
  file.writeUInt32LE(crc32(data));
  writeFileSync(path, file);
}
