import { afterEach, expect, test, vi } from 'vitest';
import { scratchFolder } from '../../main/cli/testing/nightshift';
import { provideDisplay } from './display.mjs';

afterEach(() => vi.unstubAllEnvs());

test.runIf(process.platform === 'linux')(
  'with no display and no Xvfb, the message says what to do',
  async () => {
    vi.stubEnv('DISPLAY', '');
    vi.stubEnv('WAYLAND_DISPLAY', '');
    vi.stubEnv('PATH', scratchFolder());
    await expect(provideDisplay()).rejects.toThrow(/no display.*not installed.*install xvfb/);
  },
);
