/** The user code that fills the display tubes' bins. */

import type { Os } from '../../os/os';
import { MS } from '../../protocol';
import { name, query, type QueryTable } from '../../subsystem/queries';
import type { Fittings } from '../../subsystem/subsystem';
import type { Link } from '../link';
import { collectingCode, NoRoom } from '../upstairs/collecting-code';
import { reportSuperseded } from '../upstairs/endings';
import type { FileFacts, UserCode } from '../upstairs/user-code';
import { Bins, KEPT_BINS } from './bins';
import { readBlock, type Screen } from './screen';

/** The time that a 360/40 takes to check one screen and write it in its bin on a 2314 disk. */
const SCREEN_US = 500 * MS;
const BINS_NAMED = 6;

const binsOf = (screens: Screen[]): string[] => [...new Set(screens.map(({ bin }) => bin))];

function named(screens: Screen[]): string {
  const bins = binsOf(screens);
  const more = bins.length > BINS_NAMED ? ` and ${bins.length - BINS_NAMED} more` : '';
  return `bin${bins.length > 1 ? 's' : ''} ${bins.slice(0, BINS_NAMED).join(', ')}${more}`;
}

/**
 * Puts each screen in its bin, unless the bin holds one that was posted later, as it may when a
 * backup tape is read after the link has come back. Returns what became of the screens, in plain
 * sentences.
 */
function publish(os: Os, bins: Bins, screens: Screen[], facts: FileFacts): string {
  const stale = new Set(screens.filter(({ bin }) => bins.hasNewer(bin, facts)));
  const fresh = screens.filter((screen) => !stale.has(screen));
  const last = new Map(fresh.map((screen) => [screen.bin, screen]));
  const repeated = fresh.filter((screen) => last.get(screen.bin) !== screen);
  bins.fill(fresh, facts);
  const sentences = [];
  if (fresh.length > 0) sentences.push(`It is on the KCRT in ${named(fresh)}.`);
  if (repeated.length > 0)
    sentences.push(`It has more than one screen for ${named(repeated)}, and the last stays.`);
  if (stale.size > 0) {
    const why = `A newer screen is kept in ${named([...stale])}, so this older one is not shown there.`;
    sentences.push(reportSuperseded(os, facts, why));
  }
  return sentences.join(' ');
}

function kcrtCode(os: Os, bins: Bins): UserCode {
  return collectingCode({
    name: 'KCRT',
    sizeBytes: 6 * 1024,
    blockUs: SCREEN_US,
    begin() {
      const screens: Screen[] = [];
      return {
        take: (block) => void screens.push(...readBlock(block)),
        close(facts) {
          const { length } = binsOf(screens);
          if (length > KEPT_BINS)
            throw new NoRoom(`It has screens for ${length} bins, and the KCRT has ${KEPT_BINS}.`);
          return () => publish(os, bins, screens, facts);
        },
      };
    },
  });
}

export function openKcrt({
  os,
  library,
}: Link): Fittings & { queries: QueryTable<'kcrtBins' | 'kcrtScreen'> } {
  const bins = new Bins(os);
  library.supply('KCRTPK', () => kcrtCode(os, bins));
  return {
    topics: { kcrt: () => os.store.writesTo('kcrt_bins') },
    queries: {
      kcrtBins: query({}, () => bins.all(), ['kcrt']),
      kcrtScreen: query({ bin: name }, ({ bin }) => bins.screenIn(bin), ['kcrt', 'settings']),
    },
    displays: {
      kcrt: {
        operand: 'BIN',
        of: (bin) =>
          bins.screenIn(bin)?.rows.map((row) => row.trimEnd()) ?? [`(KCRT bin ${bin} is empty)`],
      },
    },
  };
}
