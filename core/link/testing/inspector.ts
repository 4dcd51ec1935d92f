/** The link's invariants, read from the database and compared with the products that jobs have made. */

import type { Installation } from '../../installation/installation';
import { NEWS_BIN, type Product } from './products';
import type { Transmission } from '../transmissions';
import { decodeText } from '../../media/ebcdic';
import type { Store } from '../../store/store';
import { insist } from '../../testing/simulator/rules';

type Posted = Pick<Transmission, 'id' | 'place' | 'postedBy' | 'tape' | 'tapeFile' | 'dataSetId'>;

/** Each stamp changes whenever the rows behind it do, so that after most events one query is enough. */
const STAMPS = `SELECT
  (SELECT max(id) FROM line_trace) AS line,
  concat_ws(' ', (SELECT total(updates) FROM kcrt_bins), (SELECT max(id) FROM bulletins),
    (SELECT max(id) FROM charts)) AS upstairs,
  (SELECT group_concat(place) FROM transmissions) AS records,
  concat_ws(' ', (SELECT total(id * (version + 1)) FROM data_sets), (SELECT count(*) FROM blocks),
    (SELECT count(*) FROM reel_entries)) AS media`;

export class Inspector {
  private readonly store: Store;
  private stamps: Record<string, unknown> = {};
  /** How many times each screen, bulletin or chart has shown upstairs. */
  private shown = new Map<string, number>();
  private tracedId = 0;
  private onLine: number | null = null;
  /** For each record, the state of its data when that was last compared with what the job wrote. */
  private readonly compared = new Map<number, string>();
  /** Records that were not sent, and were reported so while their data set was still there. */
  private readonly accountedFor = new Set<number>();

  constructor(
    private readonly installation: Installation,
    private readonly products: readonly Product[],
  ) {
    this.store = installation.parts.os.store;
  }

  inspect(): void {
    const before = this.stamps;
    this.stamps = this.store.get(STAMPS)!;
    const changed = (name: string): boolean => before[name] !== this.stamps[name];
    if (changed('line')) this.inspectLine();
    if (changed('upstairs')) this.countShown();
    if (changed('upstairs') || changed('records') || changed('media')) this.inspectProducts();
  }

  /** Whether a product that was not sent may rightly be gone: another job or a rerun has deleted it. */
  mayBeGone(product: Product, { id, place }: Pick<Posted, 'id' | 'place'>): boolean {
    const remade = product.postedEarly && this.accountedFor.has(id);
    return place === 'not-sent' && (product.contested || remade);
  }

  private inspectLine(): void {
    const sql = `SELECT id, kind, transmission FROM line_trace
      WHERE id > ? AND kind IN ('heading', 'block', 'end') ORDER BY id`;
    type Row = { id: number; kind: string; transmission: number };
    for (const { id, kind, transmission } of this.store.all<Row>(sql, this.tracedId)) {
      if (kind === 'heading') this.onLine = transmission;
      const what = `data of file ${transmission} crossed in the middle of file ${this.onLine}`;
      insist(transmission === this.onLine, 'one-at-a-time', what);
      this.tracedId = id;
    }
  }

  private countShown(): void {
    const sql = `SELECT data AS piece, updates AS times FROM kcrt_bins
      UNION ALL SELECT text, 1 FROM bulletins UNION ALL SELECT title, 1 FROM charts`;
    this.shown = new Map();
    for (const row of this.store.all<{ piece: string | Uint8Array; times: number }>(sql)) {
      const text = typeof row.piece === 'string' ? row.piece : decodeText(row.piece, '037');
      const piece = text.trim().split('\n').at(-1)!.replace(/\*$/, '');
      this.shown.set(piece, (this.shown.get(piece) ?? 0) + row.times);
    }
  }

  private inspectProducts(): void {
    const records = this.store.all<Posted>(
      'SELECT id, place, posted_by, tape, tape_file, data_set_id FROM transmissions ORDER BY id',
    );
    const sending = records.filter(({ place }) => place === 'line');
    insist(sending.length <= 1, 'one-at-a-time', `${sending.length} files are on the line`);
    for (const product of this.products) {
      const own = records.filter(({ postedBy }) => postedBy === product.job);
      const deliveries = own.filter(({ place }) => place === 'delivered').length;
      const times = product.pieces.map((piece) => this.shown.get(piece) ?? 0);
      const what = `${product.job}'s product is delivered ${deliveries} times, and its parts show ${times} times`;
      insist(Math.max(deliveries, ...times) <= 1, 'once', what);
      insist(
        times.every((count) => count === deliveries) && (product.sound || deliveries === 0),
        'whole',
        what,
      );
      if (own.length > 0 && deliveries === 0) this.inspectCopy(product, own.at(-1)!);
    }
    this.inspectNews(records);
  }

  /** In whatever order they have arrived, the shared bin shows the one that was posted last. */
  private inspectNews(records: Posted[]): void {
    const newest = records
      .filter(({ place }) => place === 'delivered')
      .map(({ postedBy }) => this.products.find(({ job }) => job === postedBy)?.news)
      .findLast(Boolean);
    const data = this.store.value<Uint8Array>('SELECT data FROM kcrt_bins WHERE bin = ?', NEWS_BIN);
    const shown = data && decodeText(data, '037').slice(0, -1);
    insist(
      shown === newest,
      'newest',
      `bin ${NEWS_BIN} shows ${shown}, and the newest is ${newest}`,
    );
  }

  /** Until it has arrived, a product is on its pack or on its reel, just as its job wrote it. */
  private inspectCopy(product: Product, record: Posted): void {
    if (this.mayBeGone(product, record)) return;
    const { dataSets, reels } = this.installation.parts.os;
    const { id, place, tape, tapeFile, dataSetId } = record;
    const where = `${product.dataSet} of ${product.job} (file ${id}, ${place})`;
    const part = place === 'reel' ? undefined : dataSets.part(dataSetId!);
    insist(place === 'reel' || part, 'safe', `${where} has been scratched`);
    if (place === 'not-sent') this.accountedFor.add(id);

    const state = part ? `${part.id} ${part.extent.blocks}` : `reel ${reels.writesTo(tape)}`;
    if (this.compared.get(id) === state) return;
    this.compared.set(id, state);
    const blocks = part ? [...part.blocks()] : this.tapeFile(tape, tapeFile!);
    const text = decodeText(Buffer.concat(blocks), '037');
    const intact =
      product.text === null ? text.includes(product.pieces[0]!) : text === product.text;
    insist(intact, 'safe', `${where} is no longer as its job wrote it`);
  }

  /** A labelled data set is the second of its three tape files. */
  private tapeFile(volser: string, number: number): Uint8Array[] {
    const blocks = [];
    let marks = 0;
    for (const entry of this.installation.parts.os.reels.entries(volser)) {
      if (entry.kind === 'mark') marks++;
      else if (marks === 3 * number - 2) blocks.push(entry.data);
    }
    return blocks;
  }
}
