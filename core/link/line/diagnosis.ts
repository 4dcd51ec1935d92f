import type { Os } from '../../os/os';
import { type Command, MODEL_195S, typed } from '../../protocol';
import type { Setting } from '../../store/setting';
import { ADAPTER_40S, type LinkProblem, MONITOR_FOR } from '../contract';
import { MONITOR_195, type Monitor195 } from '../downstairs/monitor-195';
import { MONITOR_40, type Monitor40 } from '../upstairs/monitor-40';
import { ADAPTER } from './connection';
import { type Position, samePosition, type SwitchBox } from './switch-box';

/** The two ends of the line, and the switch box that joins them. */
export interface Ends {
  os: Os;
  switchBox: SwitchBox;
  monitor195: Monitor195;
  monitor40: Monitor40;
}

interface Diagnosis {
  problem: LinkProblem;
  summary: string;
}

/** The first reason why the two monitors cannot shake hands, or null if they can. */
export function diagnose({ os, switchBox, monitor195, monitor40 }: Ends): Diagnosis | null {
  const found = (problem: LinkProblem, summary: string): Diagnosis => ({ problem, summary });
  if (os.faults.of(ADAPTER) === 'dead')
    return found('adapter-failed', 'The channel-to-channel adapter has failed.');
  if (!switchBox.position)
    return found('switch-off', 'The switch box is off, so no 40 is joined to any 195.');
  const { line, system } = switchBox.position;
  const down = [system, line].find((name) => !os.faults.isUp(name));
  if (down) return found('system-down', `The switch box selects ${down}, which is down.`);

  const version = monitor195.versionIn(system);
  const wanted = MONITOR_FOR[line];
  if (!version) {
    const [elsewhere] = monitor195.systems;
    if (elsewhere)
      return found(
        'wrong-195',
        `The 195 Monitor is in ${elsewhere}, but the switch box selects ${system}.`,
      );
    const crashed = os.faults.of(MONITOR_195) === 'crash';
    return found(
      'no-195-monitor',
      crashed ? 'The 195 Monitor has crashed.' : `No 195 Monitor is loaded in ${system}.`,
    );
  }
  if (version !== wanted) {
    return found(
      'wrong-version',
      `${system} has the wrong version of the 195 Monitor: ${line} needs ${wanted}, not ${version}.`,
    );
  }
  if (!monitor40.isIn(line)) {
    const elsewhere = ADAPTER_40S.find((name) => monitor40.isIn(name));
    if (elsewhere)
      return found(
        'wrong-40',
        `The 40 Monitor is in ${elsewhere}, but the switch box selects ${line}.`,
      );
    const crashed = os.faults.of(MONITOR_40) === 'crash';
    return found(
      'no-40-monitor',
      crashed ? 'The 40 Monitor has crashed.' : `No 40 Monitor is loaded in ${line}.`,
    );
  }
  if (os.faults.of(MONITOR_195))
    return found('monitor-hung', `The 195 Monitor in ${system} has hung.`);
  if (os.faults.of(MONITOR_40)) return found('monitor-hung', `The 40 Monitor in ${line} has hung.`);
  return null;
}

/** Prefers working systems that the switch box selects, and then those that have a monitor loaded. */
function bestPosition({ os, switchBox, monitor195, monitor40 }: Ends): Position {
  const best = <T extends string>(
    names: readonly T[],
    selected: T | undefined,
    loaded: (name: T) => boolean,
  ): T => {
    const up = names.filter((name) => os.faults.isUp(name));
    return up.find((name) => name === selected) ?? up.find(loaded) ?? up[0] ?? names[0]!;
  };
  return {
    line: best(ADAPTER_40S, switchBox.position?.line, (name) => monitor40.isIn(name)),
    system: best(
      MODEL_195S,
      switchBox.position?.system,
      (name) => monitor195.versionIn(name) !== null,
    ),
  };
}

/** What an operator would do to open the link, in order. */
export function stepsToOpen(link: Ends & { flagsSet: Setting<boolean> }): Command[] {
  const { os, switchBox, monitor195, monitor40 } = link;
  const position = bestPosition(link);
  const { line, system } = position;
  const commands: Command[] = [];
  if (os.faults.of(ADAPTER) === 'dead') commands.push({ type: 'repair', device: ADAPTER });
  for (const device of [system, line])
    if (!os.faults.isUp(device)) commands.push({ type: 'repair', device });
  if (!samePosition(switchBox.position, position)) commands.push({ type: 'switch', to: position });
  if (monitor195.versionIn(system) !== MONITOR_FOR[line] || os.faults.of(MONITOR_195)) {
    commands.push(typed(system, `S ${MONITOR_FOR[line]}`));
  }
  if (!monitor40.isIn(line) || os.faults.of(MONITOR_40)) commands.push(typed(line, 'START CTC'));
  if (link.flagsSet.value) commands.push(typed(system, 'S CTCUP'));
  return commands;
}
