/**
 * Gives a page of records from anywhere in a data set. Only reading can tell where a record starts.
 * So each call reads a limited number of blocks and leaves bookmarks, from which the next call goes
 * on.
 */

import { RecordError, type RecordVisitor } from '../../media/records';
import type { ContentView } from '../../protocol';

/** A block costs about as much to fetch as this many of its bytes do to split. */
const BLOCK_COST_BYTES = 1000;
const BOOKMARK_BYTES = 1_000_000;
const BYTES_A_CALL = 4 * BOOKMARK_BYTES;
const SOURCES_KEPT = 8;

export interface Page {
  firstRecord: number;
  records: number;
}

interface Splitter {
  visit(block: Uint8Array, visitor: RecordVisitor): void;
  copy(): Splitter;
}

export interface RecordSource {
  /** Differs between sources, and whenever the content of one does. */
  key: string;
  /** Blocks count from 0. Undefined after the last. */
  block(number: number): Uint8Array | undefined;
  splitter: Splitter;
  asText(bytes: Uint8Array): string;
}

/** The state of the reading between two blocks. */
interface Bookmark {
  blocks: number;
  records: number;
  splitter: Splitter;
  problem: string | null;
}

export class RecordPages {
  private readonly bookmarks = new Map<string, Bookmark[]>();

  /** A block that does not fit the format is shown whole. */
  page(source: RecordSource, page: Page): ContentView {
    const bookmarks = this.bookmarksOf(source);
    const start = bookmarks.findLast(({ records }) => records <= page.firstRecord)!;
    const splitter = start.splitter.copy();
    const view: ContentView = { records: [], more: false, problem: start.problem };
    let { blocks, records } = start;
    const visit: RecordVisitor = (block, from, to) => {
      if (records++ < page.firstRecord) return;
      view.more = view.records.length === page.records;
      if (view.more) return;
      const bytes = Uint8Array.from(block.subarray(from, to));
      view.records.push({ bytes, text: source.asText(bytes) });
    };
    let [cost, costAtBookmark] = [0, 0];
    for (let block; !view.more && (block = source.block(blocks++));) {
      try {
        splitter.visit(block, visit);
      } catch (error) {
        if (!(error instanceof RecordError)) throw error;
        view.problem ??= `Block ${blocks} is shown whole: ${error.message}.`;
        visit(block, 0, block.length);
      }
      cost += block.length + BLOCK_COST_BYTES;
      if (cost - costAtBookmark < BOOKMARK_BYTES || blocks <= bookmarks.at(-1)!.blocks) continue;
      costAtBookmark = cost;
      bookmarks.push({ blocks, records, splitter: splitter.copy(), problem: view.problem });
      if (cost >= BYTES_A_CALL && records < page.firstRecord) return { ...view, passed: records };
    }
    return view;
  }

  private bookmarksOf({ key, splitter }: RecordSource): Bookmark[] {
    const { bookmarks } = this;
    const found = bookmarks.get(key) ?? [{ blocks: 0, records: 0, splitter, problem: null }];
    // A map keeps its order, so the first is the one that has gone unused the longest.
    bookmarks.delete(key);
    bookmarks.set(key, found);
    if (bookmarks.size > SOURCES_KEPT) bookmarks.delete(bookmarks.keys().next().value!);
    return found;
  }
}
