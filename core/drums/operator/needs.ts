/** What the drums and their runs want from a person. */

import { repairRemedy } from '../../os/operator/faults';
import { type Command, type Need, type Remedy, typed } from '../../protocol';
import { DRUM_SYSTEM } from '../allocation';
import type { DrumFault } from '../contract';
import type { Drums } from '../drums';
import type { Run } from '../trinity/runs';
import { restartPoint } from './views';
import { drumsRemedy } from './remedy-kinds';

/** A run that met one of these would only stop again. */
const STOPPING: (DrumFault | null)[] = ['not-ready', 'bad-track', 'dead-channel'];

function runNeed(drums: Drums, run: Run): Need {
  const { name, step } = run;
  const { faults } = drums.os;
  const failed = [
    ...drums.units.filter(({ drum }) => STOPPING.includes(drum.fault)).map(({ drum }) => drum.name),
    ...(faults.isUp(DRUM_SYSTEM) ? [] : [DRUM_SYSTEM]),
  ];
  const repairs = failed.map((device): Command => ({ type: 'repair', device }));
  const commands = [...repairs, typed(DRUM_SYSTEM, `S TRINITY,${name}`)];
  const resume: Remedy =
    failed.length === 0
      ? drumsRemedy('resume-run', commands)
      : {
          id: `repair-and-resume:${failed.join('+').toLowerCase()}`,
          label: `Repair ${failed.join(' and ')}, and resume`,
          commands,
        };
  const giveUp = drumsRemedy('give-up-run', [typed(DRUM_SYSTEM, `P TRINITY,${name}`)], {
    title: `Give up run ${name}?`,
    detail: drums.runs.hasCheckpoint(run)
      ? `Its checkpoint at step ${run.checkpointStep} is deleted, and it could only start again from the beginning.`
      : 'It has no checkpoint, and is no longer listed as unfinished.',
    answer: 'Give it up',
  });
  const broken = run.state === 'broken';
  return {
    id: `trinity-${name}`,
    level: broken ? 'urgent' : 'advice',
    console: DRUM_SYSTEM,
    title: `Run ${name} ${broken ? 'broke off after' : 'is suspended at'} step ${step}`,
    detail: `${broken ? `Abend ${run.trouble} ` : ''}It can go on from ${restartPoint(drums, run)}.`,
    remedies: [resume, giveUp],
  };
}

export function drumNeeds(drums: Drums): Need[] {
  const { runs, units, space } = drums;
  return [
    ...units
      .filter(({ needsIntervention }) => needsIntervention)
      .map(({ drum }): Need => ({
        id: `${drum.name}-not-ready`,
        level: 'urgent',
        console: DRUM_SYSTEM,
        title: `${space.holder!.name} waits for drum ${drum.number}`,
        detail: 'The drum is not ready. Once it is, the job goes on with nothing lost.',
        remedies: [repairRemedy(drum.name)],
        jobs: [space.holder!.jobNumber],
      })),
    ...runs.all.filter((run) => runs.awaitsOperator(run)).map((run) => runNeed(drums, run)),
  ];
}
