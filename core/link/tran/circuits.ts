import type { Os } from '../../os/os';
import { Setting } from '../../store/setting';
import {
  type BulletinView,
  type Circuit,
  type RollView,
  type RouteView,
  TELETYPE_CHARACTER_US,
} from '../contract';
import { NoRoom } from '../upstairs/collecting-code';
import { type Bulletin, CHECKOUT_CATALOG } from './bulletin';

/** The most bulletins that can wait. Older ones are thrown away beyond this many, once they have printed. */
const KEPT_BULLETINS = 5000;
/** How many bulletins a window shows. */
const ON_THE_ROLL = 200;

/** Aviation on Service A, synoptic data and public forecasts on C, and overseas traffic on O. */
const STANDARD_ROUTES: RouteView[] = [
  { catalog: '01001', circuits: ['A'] },
  { catalog: '01002', circuits: ['A'] },
  { catalog: '02001', circuits: ['C'] },
  { catalog: '02002', circuits: ['C'] },
  { catalog: '03001', circuits: ['C', 'O'] },
];

const printUs = (text: string): number => Math.round(text.length * TELETYPE_CHARACTER_US);
const ENDS_AT_US = `starts_at_us + length(text) * ${TELETYPE_CHARACTER_US}`;

/** The catalog-number table, and what each circuit has printed or is about to. */
export class Circuits {
  private readonly table: Setting<RouteView[]>;

  constructor(private readonly os: Os) {
    this.table = new Setting(os.store, 'link.routes', STANDARD_ROUTES);
  }

  get routes(): RouteView[] {
    return [...this.table.value];
  }

  /** An empty list of circuits takes the catalog number out of the table. */
  route(catalog: string, circuits: Circuit[]): void {
    const others = this.routes.filter((route) => route.catalog !== catalog);
    const all = circuits.length > 0 ? [...others, { catalog, circuits }] : others;
    this.table.value = all.sort((a, b) => Number(a.catalog) - Number(b.catalog));
  }

  /** Refuses a file that would put more in the circuits' queues than they hold. */
  checkRoom(bulletins: number): void {
    const sql = 'SELECT count(*) FROM bulletins WHERE starts_at_us > ?';
    const waiting = this.os.store.value<number>(sql, this.os.clock.nowUs)!;
    if (waiting + bulletins <= KEPT_BULLETINS) return;
    throw new NoRoom(
      `The circuits can queue ${KEPT_BULLETINS} bulletins. It has ${bulletins}, and ${waiting} are waiting.`,
    );
  }

  /** Returns the circuits that it goes out on. */
  send(bulletin: Bulletin, dataSet: string, simulated: boolean): Circuit[] {
    const routed = this.table.value.find(({ catalog }) => catalog === bulletin.catalog)
      ?.circuits ?? ['LOCAL'];
    const circuits: Circuit[] =
      simulated || bulletin.catalog === CHECKOUT_CATALOG ? ['CHECK'] : routed;
    for (const circuit of circuits) this.queue(circuit, bulletin, dataSet);
    return circuits;
  }

  read(circuit: string | undefined, limit: number): BulletinView[] {
    const sql =
      'SELECT * FROM bulletins WHERE circuit = coalesce(?, circuit) ORDER BY starts_at_us DESC, id DESC LIMIT ?';
    return this.os.store.all<BulletinView>(sql, circuit ?? null, limit).reverse();
  }

  roll(circuit: string, untilUs: number): RollView {
    const { store } = this.os;
    const begun =
      'SELECT * FROM bulletins WHERE circuit = ? AND starts_at_us <= ? ORDER BY starts_at_us DESC LIMIT ?';
    const later = 'SELECT count(*) FROM bulletins WHERE circuit = ? AND starts_at_us > ?';
    return {
      bulletins: store.all<BulletinView>(begun, circuit, untilUs, ON_THE_ROLL).reverse(),
      later: store.value<number>(later, circuit, untilUs)!,
    };
  }

  /** A bulletin goes ahead of those that have not begun and have a higher priority number. */
  private queue(circuit: Circuit, { catalog, priority, text }: Bulletin, dataSet: string): void {
    const { store, clock } = this.os;
    const { nowUs } = clock;
    const ahead = store.get<BulletinView>(
      'SELECT * FROM bulletins WHERE circuit = ? AND (starts_at_us <= ? OR priority <= ?) ORDER BY starts_at_us DESC LIMIT 1',
      circuit,
      nowUs,
      priority,
    );
    const startsAtUs = Math.max(nowUs, ahead ? ahead.startsAtUs + printUs(ahead.text) : 0);
    const putOff =
      'UPDATE bulletins SET starts_at_us = starts_at_us + ? WHERE circuit = ? AND starts_at_us >= ?';
    store.run(putOff, printUs(text), circuit, startsAtUs);
    const id = store.run(
      'INSERT INTO bulletins VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)',
      circuit,
      catalog,
      priority,
      text,
      dataSet,
      nowUs,
      startsAtUs,
    );
    store.run(
      `DELETE FROM bulletins WHERE id <= ? AND ${ENDS_AT_US} <= ?`,
      id - KEPT_BULLETINS,
      nowUs,
    );
  }
}
