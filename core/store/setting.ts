import type { Store } from './store';

/** One JSON value that lasts as long as the installation. Replace it whole; never change it in place. */
export class Setting<T> {
  private held: T;

  constructor(
    private readonly store: Store,
    private readonly key: string,
    initial: T,
  ) {
    const json = store.value<string>('SELECT value FROM settings WHERE key = ?', key);
    this.held = json === undefined ? initial : (JSON.parse(json) as T);
  }

  get value(): Readonly<T> {
    return this.held;
  }

  set value(value: T) {
    this.store.run('REPLACE INTO settings VALUES (?, ?)', this.key, JSON.stringify(value));
    this.held = value;
  }
}
