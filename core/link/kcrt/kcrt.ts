/** The display tubes' bins, and the user code that fills them. */

import type { Os } from '../../os/os';
import type { Plugin } from '../../fortran/plugin';
import { type KcrtBinView, type KcrtScreenView, MS } from '../../protocol';
import type { Link } from '../link';
import { collectingCode } from '../upstairs/collecting-code';
import type { FileFacts, UserCode } from '../upstairs/user-code';
import { readBlock, rowsOf, type Screen } from './screen';

/** Checking a screen on a 360/40, and writing it in its bin on a 2314. */
const SCREEN_US = 500 * MS;
const BINS_NAMED = 6;
/** Those that have gone longest without a new screen are emptied. */
const KEPT_BINS = 2000;

function fillBins({ store, clock }: Os, screens: Screen[], { dataSet, via }: FileFacts): string {
  for (const { bin, data } of screens) {
    store.run(
      `INSERT INTO kcrt_bins VALUES (?, ?, ?, ?, 1, ?, 0) ON CONFLICT DO UPDATE SET data_set = excluded.data_set,
         via = excluded.via, received_at_us = excluded.received_at_us, updates = updates + 1, data = excluded.data`,
      ...[bin, dataSet, via, clock.nowUs, data],
    );
  }
  store.run(
    `DELETE FROM kcrt_bins WHERE (SELECT count(*) FROM kcrt_bins) > ? AND bin IN
       (SELECT bin FROM kcrt_bins ORDER BY received_at_us DESC, rowid DESC LIMIT -1 OFFSET ?)`,
    ...[KEPT_BINS, KEPT_BINS],
  );
  const bins = [...new Set(screens.map(({ bin }) => bin))];
  const more = bins.length > BINS_NAMED ? ` and ${bins.length - BINS_NAMED} more` : '';
  return `It is on the KCRT in bin${bins.length > 1 ? 's' : ''} ${bins.slice(0, BINS_NAMED).join(', ')}${more}.`;
}

function kcrtCode(os: Os): UserCode {
  return collectingCode({
    ...{ name: 'KCRT', sizeBytes: 6 * 1024, blockUs: SCREEN_US },
    begin() {
      const screens: Screen[] = [];
      return {
        take: (block) => void screens.push(...readBlock(block)),
        close: (facts) => () => fillBins(os, screens, facts),
      };
    },
  });
}

function screenIn({ store, codePage }: Os, bin: string): KcrtScreenView | null {
  const row = store.get<KcrtBinView & { data: Uint8Array }>(
    'SELECT bin, data_set, via, received_at_us, updates, data FROM kcrt_bins WHERE bin = ?',
    bin,
  );
  if (!row) return null;
  const { data, ...about } = row;
  return { ...about, rows: rowsOf(data, codePage.value) };
}

export function kcrtSubsystem({ os, library }: Link): Plugin {
  library.supply('KCRTPK', () => kcrtCode(os));
  return {
    queries: {
      kcrtBins: () =>
        os.store.all(
          'SELECT bin, data_set, via, received_at_us, updates FROM kcrt_bins ORDER BY received_at_us DESC, bin',
        ),
      kcrtScreen: ({ bin }) => screenIn(os, bin),
    },
    displays: {
      kcrt: {
        operand: 'BIN',
        of: (bin) =>
          screenIn(os, bin)?.rows.map((row) => row.trimEnd()) ?? [`(KCRT bin ${bin} is empty)`],
      },
    },
  };
}
