import type { PackView } from '../../protocol';
import { Setting } from '../../store/setting';
import type { Store } from '../../store/store';
import type { Faults } from '../operator/faults';
import type { DataSets } from './data-sets';
import { TRACKS_PER_PACK } from './geometry';

export const SYSTEM_PACK = 'SYSRES';
/** Takes temporary data sets that name no pack. */
export const WORK_PACKS = ['WORK01', 'WORK02'];
export const PRODUCTION_PACKS = Array.from({ length: 10 }, (_, digit) => `NWS20${digit}`);

const FIRST_UNIT = 0x330;
const MAX_PACKS = 64;

export interface Pack {
  volser: string;
  unit: string;
}

/** The 3330 packs, which all the systems downstairs share. */
export class Packs {
  private readonly variedOff: Setting<string[]>;

  constructor(
    private readonly store: Store,
    private readonly faults: Faults,
    private readonly dataSets: DataSets,
  ) {
    this.variedOff = new Setting(store, 'packs.offline', []);
  }

  /** Puts the standard packs on their drives in a new installation. */
  install(): void {
    for (const volser of [...PRODUCTION_PACKS, SYSTEM_PACK, ...WORK_PACKS]) {
      if (!this.find(volser)) this.add(volser);
    }
  }

  all(): Pack[] {
    return this.store.all('SELECT * FROM packs ORDER BY unit');
  }

  find(volser: string): Pack | undefined {
    return this.store.get('SELECT * FROM packs WHERE volser = ?', volser);
  }

  /** Puts an empty pack on the next spare drive, if there is one. */
  add(volser: string): Pack | undefined {
    const count = this.store.value<number>('SELECT count(*) FROM packs')!;
    if (count >= MAX_PACKS) return undefined;
    const unit = (FIRST_UNIT + count).toString(16).toUpperCase();
    this.store.run('INSERT INTO packs VALUES (?, ?)', volser, unit);
    return { volser, unit };
  }

  /** Whether its drive turns. */
  isReady(volser: string): boolean {
    return this.faults.of(volser) !== 'offline';
  }

  /** Whether new work may be allocated to it. */
  isOnline(volser: string): boolean {
    return this.isReady(volser) && !this.variedOff.value.includes(volser);
  }

  vary(volser: string, online: boolean): void {
    const others = this.variedOff.value.filter((other) => other !== volser);
    this.variedOff.value = online ? others : [...others, volser];
    this.faults.changed.raise();
  }

  freeTracks(volser: string): number {
    if (this.faults.of(volser) === 'full') return 0;
    return TRACKS_PER_PACK - this.dataSets.tracksOn(volser);
  }

  views(): PackView[] {
    return this.all().map(({ volser, unit }) => ({
      volser,
      unit,
      online: this.isOnline(volser),
      tracks: TRACKS_PER_PACK,
      tracksUsed: TRACKS_PER_PACK - this.freeTracks(volser),
      dataSets: this.store.value('SELECT count(*) FROM data_sets WHERE volume = ?', volser)!,
    }));
  }
}
