import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { scratchFolder } from '../../main/cli/testing/nightshift';
import { provideLibraries } from './linux-packages.mjs';

/** A machine whose only programs are an `ldd` that misses a library and an `apt-get` that mends it. */
function bareMachine({ uid, display }) {
  const folder = scratchFolder();
  const log = join(folder, 'apt.log');
  const program = (name, text) =>
    writeFileSync(join(folder, name), `#!/bin/sh\n${text}\n`, { mode: 0o755 });
  program('ldd', `[ -e '${log}' ] || echo '\tlibnss3.so => not found'`);
  program('apt-get', `echo "$*" >> '${log}'`);
  vi.stubEnv('PATH', folder);
  vi.stubEnv('DISPLAY', display);
  vi.stubEnv('WAYLAND_DISPLAY', '');
  vi.spyOn(process, 'getuid').mockReturnValue(uid);
  vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  return log;
}

describe.runIf(process.platform === 'linux')('missing Linux packages', () => {
  afterEach(() => {
    vi.unstubAllEnvs();
    vi.restoreAllMocks();
  });

  test('are installed for root, once', () => {
    const log = bareMachine({ uid: 0, display: ':0' });
    provideLibraries('electron');
    provideLibraries('electron');
    expect(readFileSync(log, 'utf8')).toMatch(/^update\nsatisfy -y .* libnss3 .*libxtst6\n$/);
  });

  test('are named to anyone else in one line, with Xvfb where there is no display', () => {
    const log = bareMachine({ uid: 1000, display: '' });
    expect(() => provideLibraries('electron')).toThrow(
      /\nsudo apt-get update && sudo apt-get satisfy .*'libgtk-3-0t64\|libgtk-3-0' .* xvfb$/,
    );
    expect(existsSync(log)).toBe(false);
  });

  test('that installing did not bring are named', () => {
    bareMachine({ uid: 0, display: '' });
    expect(() => provideLibraries('electron')).toThrow(/packages that provide Xvfb$/);
  });
});
