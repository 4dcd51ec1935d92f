import type { Plugin } from '../fortran/plugin';
import type { Os } from '../os/os';

export function datawayPlugin(os: Os): Plugin {
  return { start: () => void os };
}
