import type { Model195 } from '../../protocol';
import { Setting } from '../../store/setting';
import type { Store } from '../../store/store';
import type { Adapter40 } from '../contract';

export interface Position {
  line: Adapter40;
  system: Model195;
}

/** Selects one of the two adapters' lines and one of the three 195s. */
export class SwitchBox {
  private readonly setting: Setting<Position | null>;

  constructor(store: Store) {
    this.setting = new Setting<Position | null>(store, 'link.switch', null);
  }

  /** Null when it is off. */
  get position(): Position | null {
    return this.setting.value;
  }

  turn(to: Position | null): void {
    this.setting.value = to;
  }
}

export function samePosition(a: Position | null, b: Position | null): boolean {
  return a?.line === b?.line && a?.system === b?.system;
}
