import type { Plugin } from '../fortran/supplied-arguments';
import { type CommandOf, type Outcome } from '../protocol';
import { CONFIRM_PROGRAM } from './backup/copy-job';
import { commands195 } from './operator/commands-195';
import { commands40 } from './operator/commands-40';
import { reelChores } from './operator/errands';
import { linkNeeds } from './operator/needs';
import { linkSummary, transmissionView } from './operator/views';
import { MONITOR_195 } from './downstairs/monitor-195';
import { PRODUCTION_TESTS, w3ag02 } from './downstairs/w3ag02';
import { ownCodesSubsystem } from './own-codes/own-codes';
import { wwupstrs } from './downstairs/wwupstrs';
import { tablesSubsystem } from './operator/table-commands';
import { faxSubsystem } from './fax/fax';
import { productionSubsystem } from './production/schedule';
import { tranSubsystem } from './tran/tran';
import { kcrtSubsystem } from './kcrt/kcrt';
import { ADAPTER } from './line/connection';
import type { Link } from './link';
import { MONITOR_40 } from './upstairs/monitor-40';

export { linkView, transmissionView } from './operator/views';
export { stepsToOpen } from './line/diagnosis';
export { Link } from './link';

const MONITOR_FAULTS = [
  { name: 'crash', summary: 'It abends, and must be loaded again.' },
  { name: 'hang', summary: 'It stays in core but does nothing, until it is loaded again.' },
];

export function turnSwitch(link: Link, { to }: CommandOf<'switch'>): Outcome {
  link.switchBox.turn(to);
  link.line.reconcile();
  const message = to
    ? `The line from ${to.line} is switched to ${to.system}. ${linkSummary(link)}`
    : 'The switch box is off.';
  return { ok: true, message };
}

function monitorsSubsystem(link: Link): Plugin {
  return {
    fortran: { routines: [w3ag02(link), ...PRODUCTION_TESTS] },
    programs: { WWUPSTRS: wwupstrs(link), [CONFIRM_PROGRAM]: link.backup.confirmProgram },
    commands: [...commands195(link), ...commands40(link)],
    queries: {
      transmissions: ({ limit }) =>
        link.transmissions.newest(limit).map((one) => transmissionView(link, one)),
      journey: ({ transmission }) => link.transmissions.journey(transmission),
      lineTrace: ({ afterId, limit }) => link.trace.read(afterId, limit),
    },
    devices: () => [
      {
        name: ADAPTER,
        kind: 'adapter',
        title: 'The channel-to-channel adapter',
        modes: [
          { name: 'dead', summary: 'Nothing crosses it.' },
          {
            name: 'intermittent',
            summary: 'It damages one block in four, which is then sent again.',
          },
        ],
      },
      { name: MONITOR_195, kind: 'monitor', title: 'The 195 Monitor', modes: MONITOR_FAULTS },
      { name: MONITOR_40, kind: 'monitor', title: 'The 40 Monitor', modes: MONITOR_FAULTS },
    ],
    needs: () => linkNeeds(link),
    chores: () => reelChores(link),
    start: () => link.start(),
  };
}

/** The user codes, then the monitors, whose commands a console lists first. */
export function linkSubsystems(link: Link): Plugin[] {
  return [
    ownCodesSubsystem(link),
    tablesSubsystem(link),
    faxSubsystem(link),
    tranSubsystem(link),
    kcrtSubsystem(link),
    productionSubsystem(link),
    monitorsSubsystem(link),
  ];
}
