import { chartBits, type EncodedChart } from '../../media/fax';
import type { Os } from '../../os/os';
import { Setting } from '../../store/setting';
import {
  type ChartImageView,
  type ChartView,
  type Plotter,
  PLOTTER_LINE_US,
  type SlotsView,
} from '../contract';
import { NoRoom } from '../upstairs/collecting-code';
import type { FileFacts } from '../upstairs/user-code';

export const CHECKOUT_SUBSET = 80;
/** The most charts that can wait. Older charts are thrown away beyond this many, once they are plotted. */
const KEPT_CHARTS = 300;
const COLUMNS =
  'id, plotter, slot, subset, title, width, lines, indent, data_set, via, received_at_us, starts_at_us';

/** A slot is F for the facsimile circuit or V for the Varian, and a schedule sequence number. */
const STANDARD_SLOTS: SlotsView[] = [
  { subset: 1, slots: ['F010'] },
  { subset: 2, slots: ['F020', 'V020'] },
  { subset: 3, slots: ['V030'] },
  { subset: 4, slots: ['V040'] },
  { subset: 12, slots: ['F120'] },
];

/** The table of subset numbers, and what the fax circuit and the Varian have plotted or are about to. */
export class Plotters {
  private readonly table: Setting<SlotsView[]>;

  constructor(private readonly os: Os) {
    this.table = new Setting(os.store, 'link.slots', STANDARD_SLOTS);
  }

  get slots(): SlotsView[] {
    return [...this.table.value];
  }

  /** An empty list of slots takes the subset out of the table. */
  assign(subset: number, slots: string[]): void {
    const others = this.slots.filter((entry) => entry.subset !== subset);
    this.table.value = (slots.length > 0 ? [...others, { subset, slots }] : others).sort(
      (a, b) => a.subset - b.subset,
    );
  }

  /** Refuses a file that would put more in the plotters' queues than they hold. */
  checkRoom(charts: number): void {
    const sql = 'SELECT count(*) FROM charts WHERE starts_at_us > ?';
    const waiting = this.os.store.value<number>(sql, this.os.clock.nowUs)!;
    if (waiting + charts <= KEPT_CHARTS) return;
    throw new NoRoom(
      `The plotters can queue ${KEPT_CHARTS} charts. It has ${charts}, and ${waiting} are waiting.`,
    );
  }

  /** Returns the slots that it goes out in. With none, it is plotted on the Varian alone. */
  send(chart: EncodedChart, facts: FileFacts): string[] {
    const scheduled = this.table.value.find(({ subset }) => subset === chart.subset)?.slots ?? [];
    const slots = facts.checkout ? [] : scheduled;
    for (const slot of slots)
      this.plot(slot.startsWith('F') ? 'FAX' : 'VARIAN', slot, chart, facts);
    if (slots.length === 0) this.plot('VARIAN', null, chart, facts);
    return slots;
  }

  all(): ChartView[] {
    return this.os.store.all(`SELECT ${COLUMNS} FROM charts ORDER BY id DESC`);
  }

  image(id: number): ChartImageView | null {
    const row = this.os.store.get<ChartView & { data: Uint8Array }>(
      'SELECT * FROM charts WHERE id = ?',
      id,
    );
    if (!row) return null;
    const { data, ...chart } = row;
    return { ...chart, dots: chartBits(data, chart.indent) };
  }

  private plot(
    plotter: Plotter,
    slot: string | null,
    chart: EncodedChart,
    { dataSet, via, checkout }: FileFacts,
  ): void {
    const { store, clock } = this.os;
    const sql = 'SELECT starts_at_us, lines FROM charts WHERE plotter = ? ORDER BY id DESC LIMIT 1';
    const last = store.get<ChartView>(sql, plotter);
    const startsAtUs = Math.max(
      clock.nowUs,
      last ? last.startsAtUs + last.lines * PLOTTER_LINE_US[plotter] : 0,
    );
    const indent = checkout?.indent ?? 0;
    const id = store.run(
      'INSERT INTO charts VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)',
      plotter,
      slot,
      chart.subset,
      chart.title,
      indent + chart.width,
      chart.lines,
      indent,
      dataSet,
      via,
      clock.nowUs,
      startsAtUs,
      chart.bytes,
    );
    store.run(
      'DELETE FROM charts WHERE id <= ? AND plotter = ? AND starts_at_us + lines * ? <= ?',
      id - KEPT_CHARTS,
      plotter,
      PLOTTER_LINE_US[plotter],
      clock.nowUs,
    );
  }
}
