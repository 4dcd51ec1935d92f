import type { Bridge } from '../../core/protocol';

declare global {
  interface Window {
    readonly nightshift: Bridge;
  }
}

export const bridge: Bridge = window.nightshift;
