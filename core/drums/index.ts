/** The two drums of CLM-R118, and the TRINITY calculation that streams through them. */

import { z } from 'zod';
import { SECOND } from '../protocol';
import { query, type QueryTable } from '../subsystem/queries';
import type { Fittings, Surroundings } from '../subsystem/subsystem';
import { DRUMS_COMMANDS } from './commands';
import { DRUM_FAULTS, TRINITY_FIELDS, type TrinityField, type DrumsQueries } from './contract';
import { Drums } from './drums';
import { DRUMS_CONDITIONS } from './operator/conditions';
import { drumCommands } from './operator/console-commands';
import { drumNeeds } from './operator/needs';
import { DRUMS_REMEDIES } from './operator/remedy-kinds';
import { savedState } from './operator/saved-state';
import { sliceView } from './operator/slice';
import { drumsView, runView, timelineView } from './operator/views';
import { drumRoutines } from './routines/fortran';
import { trinityProgram } from './trinity/program';
import { HISTORY_HEADING, historyLine } from './trinity/report';

const MODES = Object.entries(DRUM_FAULTS).map(([name, summary]) => ({ name, summary }));

/** Room for a job's name and number. */
const MAX_RUN_NAME = 20;
const SLICE = {
  field: z.enum(Object.keys(TRINITY_FIELDS) as TrinityField[]),
  axis: z.enum(['x', 'y', 'z']),
  depth: z.number().min(0).max(1),
};

/** The drums turn all the time, but that alone is no news. While a job has them, every moment is. */
function revision(drums: Drums): unknown {
  const { drums: units, nowUs, ...rest } = drumsView(drums);
  const moment = drums.usedSinceUs === null ? drums.timeline.lastUs : nowUs;
  return [moment, rest, units.map((unit) => ({ ...unit, turn: 0 }))];
}

function open({ os }: Surroundings) {
  const drums = new Drums(os);
  const queries: QueryTable<keyof DrumsQueries> = {
    drums: query({}, () => drumsView(drums), ['drums']),
    drumTimeline: query(
      {
        spanUs: z
          .number()
          .positive()
          .max(10 * SECOND),
      },
      ({ spanUs }) => timelineView(drums, spanUs),
      ['drums'],
    ),
    trinityHistory: query(
      { name: z.string().max(MAX_RUN_NAME) },
      ({ name }) => [...(drums.runs.find(name)?.history ?? [])],
      ['drums'],
    ),
    trinitySlice: query(SLICE, (args) => drums.picture && sliceView(drums.picture, args), [
      'drums',
    ]),
  };
  const fittings: Fittings = {
    programs: { TRINITY: trinityProgram(drums) },
    fortran: { routines: drumRoutines((step) => drums.surround(step)) },
    consoleCommands: drumCommands(drums),
    devices: () =>
      drums.units.map(({ drum }) => ({
        name: drum.name,
        kind: 'drum',
        title: `Drum ${drum.number}`,
        modes: MODES,
      })),
    topics: { drums: () => revision(drums) },
    needs: () => drumNeeds(drums),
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
  return { parts: { drums }, queries, fittings: [fittings] };
}

export const drums = {
  commands: DRUMS_COMMANDS,
  remedies: DRUMS_REMEDIES,
  conditions: DRUMS_CONDITIONS,
  open,
};
