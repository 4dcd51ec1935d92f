import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { scratchFolder } from '../../main/cli/testing/nightshift';
import { sandboxAdvice } from './sandbox.mjs';

const TRAPPED = 133;

function machine({ namespaces }) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'chrome-sandbox'), '');
  writeFileSync(join(folder, 'unshare'), `#!/bin/sh\nexit ${namespaces ? 0 : 1}\n`, {
    mode: 0o755,
  });
  vi.stubEnv('PATH', folder);
  vi.spyOn(process, 'getuid').mockReturnValue(1000);
  return { electron: join(folder, 'electron'), helper: join(folder, 'chrome-sandbox') };
}

describe.runIf(process.platform === 'linux')('advice about the sandbox', () => {
  afterEach(() => {
    vi.unstubAllEnvs();
    vi.restoreAllMocks();
  });

  test('is a line to paste, after a crash where user namespaces are denied', () => {
    const { electron, helper } = machine({ namespaces: false });
    expect(sandboxAdvice(electron, TRAPPED).split('\n')[1]).toBe(
      `sudo chown root '${helper}' && sudo chmod 4755 '${helper}'`,
    );
    expect(sandboxAdvice(electron, 0)).toBeNull();
  });

  test('is not given where the sandbox can start', () => {
    expect(sandboxAdvice(machine({ namespaces: true }).electron, TRAPPED)).toBeNull();
  });
});
