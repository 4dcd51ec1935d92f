import { createContext, use } from 'react';
import type { DeviceView } from '../../../core/protocol';

export const Devices = createContext<readonly DeviceView[]>([]);

export function useDevice(name: string): DeviceView | undefined {
  return use(Devices).find((device) => device.name === name);
}
