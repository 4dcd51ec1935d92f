/** The link of NMC Office Note 130, with the products that cross it. */

import type { Device } from '../os/operator/registrations';
import { count, limit, query, type QueryTable } from '../subsystem/queries';
import type { Fittings, Surroundings } from '../subsystem/subsystem';
import { CONFIRM_PROGRAM } from './backup/copy-job';
import { LINK_COMMANDS } from './commands';
import type { LinkQueries } from './contract';
import { MONITOR_195 } from './downstairs/monitor-195';
import { PRODUCTION_TESTS, w3ag02 } from './downstairs/w3ag02';
import { wwupstrs } from './downstairs/wwupstrs';
import { openFax } from './fax/fax';
import { openKcrt } from './kcrt/kcrt';
import { ADAPTER } from './line/connection';
import { stepsToOpen } from './line/diagnosis';
import { Link } from './link';
import { LINK_CONDITIONS } from './operator/conditions';
import { commands195 } from './operator/commands-195';
import { commands40 } from './operator/commands-40';
import { Demonstration } from './operator/demonstration';
import { reelChores } from './operator/errands';
import { linkNeeds } from './operator/needs';
import { LINK_REMEDIES } from './operator/remedy-kinds';
import { openTables } from './operator/table-commands';
import { linkView, transmissionStatus, transmissionView } from './operator/views';
import { openOwnCodes } from './own-codes/own-codes';
import { openProduction } from './production/schedule';
import { openTran } from './tran/tran';
import { MONITOR_40 } from './upstairs/monitor-40';

const MONITOR_FAULTS = [
  { name: 'crash', summary: 'It abends, and must be loaded again.' },
  { name: 'hang', summary: 'It stays in core but does nothing, until it is loaded again.' },
];

function monitorDevice(name: string, title: string): Device {
  return { name, kind: 'monitor', title, modes: MONITOR_FAULTS, hasOwnNeeds: true };
}

function monitors(link: Link): Fittings {
  return {
    fortran: { routines: [w3ag02(link), ...PRODUCTION_TESTS] },
    programs: { WWUPSTRS: wwupstrs(link), [CONFIRM_PROGRAM]: link.backup.confirmProgram },
    consoleCommands: [...commands195(link), ...commands40(link)],
    devices: () => [
      {
        name: ADAPTER,
        kind: 'adapter',
        hasOwnNeeds: true,
        title: 'The channel-to-channel adapter',
        modes: [
          { name: 'dead', summary: 'Nothing crosses it.' },
          {
            name: 'intermittent',
            summary: 'It damages one block in four, which is then sent again.',
          },
        ],
      },
      monitorDevice(MONITOR_195, 'The 195 Monitor'),
      monitorDevice(MONITOR_40, 'The 40 Monitor'),
    ],
    topics: {
      link: () => [link.os.store.writesTo('transmissions'), linkView(link)],
      journeys: () => link.os.store.writesTo('transmissions', 'journeys'),
      lineTrace: () => link.os.store.writesTo('line_trace'),
    },
    needs: () => linkNeeds(link),
    chores: () => reelChores(link),
    start: () => link.start(),
  };
}

export const link = {
  commands: LINK_COMMANDS,
  remedies: LINK_REMEDIES,
  conditions: LINK_CONDITIONS,
  open(around: Surroundings) {
    const link = new Link(around.os);
    const demonstration = new Demonstration(link, around.perform);
    const ownCodes = openOwnCodes(link);
    const tables = openTables(link);
    const fax = openFax(link);
    const tran = openTran(link);
    const kcrt = openKcrt(link);
    const queries: QueryTable<keyof LinkQueries> = {
      link: query({}, () => linkView(link), ['link']),
      stepsToOpen: query({}, () => stepsToOpen(link)),
      demonstrating: query({}, () => demonstration.running),
      transmissions: query(
        { limit },
        (asked) => link.transmissions.newest(asked.limit).map((one) => transmissionView(link, one)),
        ['link'],
      ),
      transmissionStatus: query({}, () => transmissionStatus(link)),
      journey: query(
        { transmission: count },
        (asked) => link.transmissions.journey(asked.transmission),
        ['journeys'],
      ),
      lineTrace: query(
        { afterId: count, limit },
        (asked) => link.trace.read(asked.afterId, asked.limit),
        ['lineTrace'],
      ),
      ...tables.queries,
      ...fax.queries,
      ...tran.queries,
      ...kcrt.queries,
    };
    // The monitors come last, so that a console lists their commands first.
    const fittings = [ownCodes, tables, fax, tran, kcrt, openProduction(link), monitors(link)];
    return { parts: { link, demonstration }, queries, fittings };
  },
};
