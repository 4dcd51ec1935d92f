/** What a shift can ask about TRINITY runs. */

import { counted, like, type Phrase } from '../../subsystem/conditions';
import type { TrinityRunView } from '../contract';

const RUN_STATES: Record<string, (run: TrinityRunView) => boolean> = {
  GOING: ({ state }) => state === 'computing' || state === 'checkpointing',
  SUSPENDED: ({ state }) => state === 'suspended',
  BROKEN: ({ state }) => state === 'broken',
  COMPLETE: ({ state }) => state === 'complete',
};

export const DRUMS_CONDITIONS: Phrase[] = [
  counted(
    'run',
    RUN_STATES,
    (facts) => facts.ask('drums', {}).runs,
    ({ name }) => name,
  ),
  [
    'run NAME has a checkpoint [after step N]',
    /^RUN (\S+) HAS A CHECKPOINT(?: AFTER STEP (\d{1,7}))?$/,
    (pattern, step) => ({
      holds: (facts) =>
        facts
          .ask('drums', {})
          .runs.some((run) => like(pattern)(run.name) && (run.checkpointStep ?? 0) > Number(step)),
    }),
  ],
];
