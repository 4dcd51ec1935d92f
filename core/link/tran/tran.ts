/** Teletype transmissions: the TRAN user code, and the console commands for its routing table. */

import type { ConsoleCommand } from '../../os/operator/registrations';
import type { Os } from '../../os/os';
import { formatTime, isOneOf, MS, type Outcome, type SystemName, UPSTAIRS } from '../../protocol';
import { count, limit, name, query, type QueryTable } from '../../subsystem/queries';
import type { Fittings } from '../../subsystem/subsystem';
import { TELETYPE_CIRCUITS, LIVE_CIRCUITS } from '../contract';
import type { Link } from '../link';
import { collectingCode } from '../upstairs/collecting-code';
import type { FileFacts } from '../upstairs/user-code';
import { type Bulletin, BulletinReader, CHECKOUT_CATALOG } from './bulletin';
import { Circuits } from './circuits';
import { prtbull, ttyprnt } from './nwstxprt';

const RECORD_US = 250 * MS;

function publish(
  os: Os,
  circuits: Circuits,
  bulletins: Bulletin[],
  { system, dataSet, checkout }: FileFacts,
): string {
  const used = new Set<string>();
  const unrouted = new Set<string>();
  for (const bulletin of bulletins) {
    for (const circuit of circuits.send(bulletin, dataSet, checkout !== undefined)) {
      used.add(circuit);
      if (circuit === 'LOCAL') unrouted.add(bulletin.catalog);
    }
  }
  for (const catalog of unrouted) {
    const plain = `It prints on the LOCAL printer alone. ROUTE ${catalog},C would send the next one out on circuit C.`;
    os.log.write(system, 'error', `CTC071W CATALOG ${catalog} NOT IN TABLE`, plain);
  }
  const count =
    bulletins.length === 1 ? 'Its bulletin prints' : `Its ${bulletins.length} bulletins print`;
  return `${count} on teletype ${[...used].join(', ')}.${used.has('CHECK') ? ' What prints on CHECK does not go out live.' : ''}`;
}

function route(
  os: Os,
  circuits: Circuits,
  system: SystemName,
  number: string,
  operands: string,
): Outcome {
  const catalog = number.padStart(5, '0');
  const names = operands === 'NONE' ? [] : [...new Set(operands.split(/ ?, ?/))];
  const live = names.filter((name) => isOneOf(LIVE_CIRCUITS, name));
  const refuse = (plain: string): Outcome =>
    os.log.refuse(system, `CTC072E CATALOG ${catalog} NOT ROUTED`, plain);
  if (catalog.length > 5)
    return refuse(
      'A catalog number has five digits. The digit before them in a prefix is the priority.',
    );
  if (catalog === CHECKOUT_CATALOG)
    return refuse('That is the checkout number, which never goes live.');
  if (live.length < names.length)
    return refuse(`The circuits are ${LIVE_CIRCUITS.join(', ')}; NONE removes the route.`);
  circuits.route(catalog, live);
  const plain =
    live.length > 0
      ? `Its bulletins now go out on ${live.join(' and ')}.`
      : 'Its bulletins now print on LOCAL alone.';
  return os.log.accept(system, `CTC070I CATALOG ${catalog} TO ${operands}`, plain);
}

/** The paper of one circuit, or of all but the checkout printer. */
function paper(circuits: Circuits, name: string): string[] | null {
  if (name && !isOneOf(TELETYPE_CIRCUITS, name)) return null;
  const all = circuits.read(name || undefined, -1);
  const shown = name ? all : all.filter(({ circuit }) => circuit !== 'CHECK');
  const lines = shown.flatMap(({ circuit, startsAtUs, text }) => [
    `---- ${circuit} ${formatTime(startsAtUs)} ----`,
    ...text.split('\n'),
  ]);
  if (shown.length === 0) lines.push('(no bulletin has printed)');
  return shown.length < all.length
    ? [...lines, '(for checkout bulletins: show teletype CHECK)']
    : lines;
}

export function openTran(
  link: Link,
): Fittings & { queries: QueryTable<'routes' | 'bulletins' | 'roll'> } {
  const circuits = new Circuits(link.os);
  link.library.supply('TRANPK', () =>
    collectingCode({
      name: 'TRAN',
      sizeBytes: 14 * 1024,
      blockUs: RECORD_US,
      begin() {
        const reader = new BulletinReader();
        return {
          // Its table entry has the monitor translate the data to ASCII.
          take: (block) => reader.takeBlock(Buffer.from(block).toString('latin1')),
          close(facts) {
            reader.end();
            circuits.checkRoom(reader.bulletins.length);
            return () => publish(link.os, circuits, reader.bulletins, facts);
          },
        };
      },
    }),
  );
  const commands: Omit<ConsoleCommand, 'at'>[] = [
    {
      pattern: /^ROUTE (\d{1,9}) ?, ?(.+)$/,
      help: {
        syntax: 'ROUTE catalog,circuit...',
        example: 'ROUTE 04001,A,C',
        summary: "Send a catalog number's bulletins out on circuits A, C or O, or on NONE.",
      },
      run: ([catalog, operands], system) => route(link.os, circuits, system, catalog!, operands!),
    },
    {
      pattern: /^D(?:ISPLAY)? ROUTES?$/,
      help: {
        syntax: 'D ROUTES',
        example: 'D ROUTES',
        summary: 'Display the catalog-number table.',
      },
      run: (_, system) =>
        link.os.log.display(
          system,
          [
            'CTC073I CATALOG  CIRCUITS',
            ...circuits.routes.map((one) => `        ${one.catalog}    ${one.circuits.join(',')}`),
          ],
          `Any other number prints on LOCAL, and ${CHECKOUT_CATALOG} on CHECK.`,
        ),
    },
  ];
  return {
    displays: { teletype: { operand: '[CIRCUIT]', of: (name) => paper(circuits, name) } },
    programs: { PRTBULL: prtbull, TTYPRNT: ttyprnt },
    consoleCommands: commands.map((command) => ({ ...command, at: UPSTAIRS })),
    topics: { teletype: () => [link.os.store.writesTo('bulletins'), circuits.routes] },
    queries: {
      routes: query({}, () => circuits.routes, ['teletype']),
      bulletins: query(
        { circuit: name.optional(), limit },
        (asked) => circuits.read(asked.circuit, asked.limit),
        ['teletype'],
      ),
      roll: query(
        { circuit: name, untilUs: count },
        ({ circuit, untilUs }) => circuits.roll(circuit, untilUs),
        ['teletype'],
      ),
    },
  };
}
