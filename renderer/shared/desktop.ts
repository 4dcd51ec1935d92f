import type { Pace, WindowKind } from '../../core/protocol';
import { bridge } from '../shared/bridge';

export function openWindow(kind: WindowKind, target?: string): void {
  void bridge.request('openWindow', target ? { kind, target } : { kind });
}

export async function setPace(pace: Pace): Promise<void> {
  await bridge.request('setPace', { pace });
}
