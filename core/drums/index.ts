import type { Plugin } from '../fortran/supplied-arguments';
import type { Os } from '../os/os';
import { DRUM_FAULTS, formatCommand, ROOM } from '../protocol';
import { drumCommands, punchJob } from './operator/console-commands';
import { drumNeeds } from './operator/needs';
import { savedState } from './operator/saved-state';
import { sliceView } from './operator/slice';
import { drumsView, runView, timelineView } from './operator/views';
import { Drums } from './drums';
import { drumRoutines } from './routines/fortran';
import { trinityProgram } from './trinity/program';
import { HISTORY_HEADING, historyLine } from './trinity/report';

const MODES = Object.entries(DRUM_FAULTS).map(([name, summary]) => ({ name, summary }));

export function drumsPlugin(os: Os): Plugin {
  const drums = new Drums(os);
  return {
    programs: { TRINITY: trinityProgram(drums) },
    fortran: { routines: drumRoutines((step) => drums.surround(step)) },
    commands: drumCommands(drums),
    queries: {
      drums: () => drumsView(drums),
      drumTimeline: ({ spanUs }) => timelineView(drums, spanUs),
      trinityHistory: ({ name }) => [...(drums.runs.find(name)?.history ?? [])],
      trinitySlice: (args) => drums.picture && sliceView(drums.picture, args),
    },
    devices: () =>
      drums.units.map(({ drum }) => ({
        name: drum.name,
        kind: 'drum',
        title: `Drum ${drum.number}`,
        modes: MODES,
      })),
    needs: () => drumNeeds(drums),
    perform(command) {
      if (command.type !== 'trinity') return null;
      os.log.write(ROOM, 'command', formatCommand(command));
      const outcome = punchJob(drums, command.parameters);
      os.log.write(ROOM, outcome.ok ? 'message' : 'error', outcome.message);
      return outcome;
    },
    displays: {
      trinity: {
        operand: '[JOBNAME]',
        of(name) {
          const run = name ? drums.runs.find(name) : drums.runs.all[0];
          if (!run) return null;
          const history = [HISTORY_HEADING, ...run.history.map(historyLine)];
          return [`${run.name}: ${runView(drums, run).summary}`, ...history];
        },
      },
    },
    files: { trinity: { operand: '[JOBNAME]', of: (name) => savedState(drums, name) } },
  };
}
