import type { Store } from '../../store/store';

export interface CatalogueEntry {
  name: string;
  volume: string;
  /** Both null for a data set on disk. */
  tapeUnit: string | null;
  tapeFile: number | null;
}

/** Says where a data set is, given only its name. It does not know whether it is still there. */
export class Catalogue {
  constructor(private readonly store: Store) {}

  all(): CatalogueEntry[] {
    return this.store.all('SELECT * FROM catalogue ORDER BY name');
  }

  find(name: string): CatalogueEntry | undefined {
    return this.store.get('SELECT * FROM catalogue WHERE name = ?', name);
  }

  /** False if the name is already catalogued on another volume. */
  add({ name, volume, tapeUnit, tapeFile }: CatalogueEntry): boolean {
    if ((this.find(name)?.volume ?? volume) !== volume) return false;
    this.store.run('REPLACE INTO catalogue VALUES (?, ?, ?, ?)', name, volume, tapeUnit, tapeFile);
    return true;
  }

  remove(name: string): void {
    this.store.run('DELETE FROM catalogue WHERE name = ?', name);
  }
}
