import type { Plugin } from '../fortran/plugin';
import type { Os } from '../os/os';

export function nordPlugin(os: Os): Plugin {
  return { start: () => void os };
}
