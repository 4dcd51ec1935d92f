/** Cataloguing a user's own user code: its object deck goes upstairs under the keyword CATALS. */

import { compile, type Executable, link as linkUnits } from '../../fortran';
import { cardsOf, DamagedModule, ModuleReader } from '../../fortran/steps/module-format';
import { CARD_COLUMNS } from '../../media/deck';
import type { Os } from '../../os/os';
import { MS, type Outcome, type SystemName, UPSTAIRS } from '../../protocol';
import type { Fittings } from '../../subsystem/subsystem';
import type { Link } from '../link';
import { type Collector, collectingCode, Malformed } from '../upstairs/collecting-code';
import { reportSuperseded } from '../upstairs/endings';
import { Refusal } from '../upstairs/user-code';
import { AREA_BYTES } from '../upstairs/user-code-area';
import { FortranCode } from './fortran-code';

const BLOCK_US = 300 * MS;
/** About how many bytes of 360 instructions one FORTRAN statement compiles to. */
const BYTES_PER_CARD = 24;
const MAX_DECK_BYTES = (AREA_BYTES / BYTES_PER_CARD) * CARD_COLUMNS;

interface Phase {
  executable: Executable;
  sizeBytes: number;
}

/** The first subroutine of the deck is the user code, and gives it its loading name. */
function build(deck: Uint8Array): Phase {
  const cards = cardsOf([deck]);
  const source: Uint8Array[] = [];
  try {
    for (const reader = new ModuleReader(cards); reader.at < cards.length;)
      source.push(...reader.objectModule().cards);
  } catch (error) {
    throw error instanceof DamagedModule
      ? new Malformed(`it is not an object deck: ${error.message}`)
      : error;
  }
  const { units, diagnostics } = compile(source);
  const fault = diagnostics.find(({ severity }) => severity === 'error');
  if (fault) throw new Malformed(`line ${fault.line} does not compile: ${fault.message}`);
  const entry = units.find(({ kind }) => kind === 'subroutine')?.name;
  if (!entry) throw new Malformed('a user code is a SUBROUTINE, and the deck has none');
  const { executable, unresolved, problems } = linkUnits(units, { routines: [] }, entry);
  if (unresolved.length > 0)
    throw new Malformed(`${entry} calls ${unresolved.join(', ')}, which the 40 does not have`);
  if (!executable) throw new Malformed(problems[0]!.message.replace(/\.$/, ''));
  const sizeBytes = executable.sections.reduce(
    (sum, section) => sum + section.sizeBytes,
    source.length * BYTES_PER_CARD,
  );
  if (sizeBytes > AREA_BYTES)
    throw new Malformed(
      `${entry} needs ${sizeBytes} bytes, and the user-code area has ${AREA_BYTES}`,
    );
  return { executable, sizeBytes };
}

function cataloguer({ os, library }: Link): Collector {
  let deck = Buffer.alloc(0);
  return {
    take(block) {
      deck = Buffer.concat([deck, block]);
      if (deck.length > MAX_DECK_BYTES)
        throw new Malformed(`the deck is too long for the ${AREA_BYTES}-byte user-code area`);
    },
    close(facts) {
      const { entry } = build(deck).executable;
      return () => {
        const sql = 'SELECT transmission FROM core_image WHERE name = ?';
        const present = os.store.value<number>(sql, entry) ?? 0;
        const order = facts.order ?? present;
        if (order < present)
          return reportSuperseded(
            os,
            facts,
            `A newer ${entry} is catalogued already, and is kept.`,
          );
        os.store.run(
          'REPLACE INTO core_image (name, cards, transmission) VALUES (?, ?, ?)',
          entry,
          deck,
          order,
        );
        library.revision++;
        return `User code ${entry.slice(0, 4)} is catalogued as ${entry}. It runs when a table entry names it.`;
      };
    },
  };
}

function display(os: Os, system: SystemName): Outcome {
  const names = os.store.column<string>('SELECT name FROM core_image ORDER BY name');
  const plain = "Users' own user codes, by loading name. The WWCATAL procedure adds one.";
  return os.log.display(
    system,
    [`CTC064I ${names.length} CATALOGED`, ...names.map((name) => `  ${name}`)],
    plain,
  );
}

export function openOwnCodes(link: Link): Fittings {
  const { os, library } = link;
  const built = new Map<string, Phase & { id: number }>();
  library.supply('CATALPK', () =>
    collectingCode({
      name: 'CATL',
      sizeBytes: 12 * 1024,
      blockUs: BLOCK_US,
      begin: () => cataloguer(link),
    }),
  );
  library.add((name) => {
    const row = os.store.get<{ id: number; cards: Uint8Array }>(
      'SELECT id, cards FROM core_image WHERE name = ?',
      name,
    );
    if (!row) return null;
    try {
      if (built.get(name)?.id !== row.id) built.set(name, { id: row.id, ...build(row.cards) });
    } catch (error) {
      throw error instanceof Malformed
        ? new Refusal('PHASE INVALID', `${name} cannot be loaded: ${error.message}.`)
        : error;
    }
    const { executable, sizeBytes } = built.get(name)!;
    return new FortranCode(os, executable, sizeBytes);
  });
  return {
    consoleCommands: [
      {
        at: UPSTAIRS,
        pattern: /^D(?:ISPLAY)? CODES?$/,
        help: {
          syntax: 'D CODES',
          example: 'D CODES',
          summary: 'Display the user codes that users have catalogued.',
        },
        run: (_, system) => display(os, system),
      },
    ],
  };
}
