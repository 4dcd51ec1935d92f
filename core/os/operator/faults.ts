import { DOWNSTAIRS, type DownstairsSystem, type Remedy, ROOM } from '../../protocol';
import { Signal } from '../../sim/task';
import { Setting } from '../../store/setting';
import type { Store } from '../../store/store';

/** Which devices are broken, and how. A fault lasts until it is repaired, over restarts too. */
export class Faults {
  readonly changed = new Signal();
  private readonly modes: Setting<[device: string, mode: string][]>;
  private readonly listeners: ((device: string) => void)[] = [];

  constructor(store: Store) {
    this.modes = new Setting(store, 'faults', []);
  }

  of(device: string): string | null {
    return this.modes.value.find(([name]) => name === device)?.[1] ?? null;
  }

  /** Null repairs it. */
  set(device: string, mode: string | null): void {
    const others = this.modes.value.filter(([name]) => name !== device);
    this.modes.value = mode === null ? others : [...others, [device, mode]];
    for (const listener of this.listeners) listener(device);
    this.changed.raise();
  }

  onChange(listener: (device: string) => void): void {
    this.listeners.push(listener);
  }

  isUp(system: string): boolean {
    return this.of(system) === null;
  }

  /** The first system downstairs that is running. */
  get dutySystem(): DownstairsSystem | undefined {
    return DOWNSTAIRS.find((system) => this.isUp(system));
  }

  /** Where a message for `system` appears: on its own console, or if it is down on another. */
  consoleFor(system: string | null = null): string {
    return system !== null && this.isUp(system) ? system : (this.dutySystem ?? ROOM);
  }
}

export function repairRemedy(device: string): Remedy {
  return {
    id: `repair:${device.toLowerCase()}`,
    label: `Repair ${device}`,
    commands: [{ type: 'repair', device }],
  };
}
