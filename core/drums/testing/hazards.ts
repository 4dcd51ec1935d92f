/** TRINITY runs, which must end with the same checksum whatever befalls them. */

import { MINUTE } from '../../protocol';
import type { Action } from '../../testing/simulator/actions';
import type { Dice } from '../../testing/simulator/dice';
import { insist } from '../../testing/simulator/inspector';
import type { World } from '../../testing/simulator/world';
import { DRUM_FAULTS, DRUM_NAMES } from '../contract';

const CHECKSUM = /TRN005I .* SHA-256 (\w+)/;

export const trinityDeck = (job: string, more = ''): string =>
  `//${job} JOB CLASS=D\n//RUN EXEC TRINITY,RUN=${job}\n//GO.SYSIN DD *\n MESH=4X4X4,STEPS=6${more}\n/*`;

export const checksums = ({ printed }: World): string[] =>
  printed.flatMap((line) => CHECKSUM.exec(line)?.[1] ?? []);

function disturbARun(world: World, dice: Dice): void {
  const running = () =>
    world.installation.parts.os.initiators.runs.find((run) => run.system === 'M91');
  if (!running()) {
    const job = world.workload.nextName('TRI');
    const more = `,CHECKPOINT=${dice.between(1, 4)},CHAIN=${dice.pick(['YES', 'NO'])}`;
    world.play(world.workload.addBatchJob({ job, deck: trinityDeck(job, more), mayFail: true }));
  }
  let events = dice.between(1, 250);
  world.waitUntil(() => running()?.stepName === 'RUN.GO' && --events < 0, MINUTE / 6);
  const modify = `M91> F ${running()?.name ?? 'TRINITY'}`;
  const fault = `fail ${dice.pick(DRUM_NAMES)} ${dice.pick(Object.keys(DRUM_FAULTS))}`;
  const others = ['powercut', 'fail M91 down', 'M91> D TRINITY', 'M91> S TRINITY'];
  const changes = ['SUSPEND', 'CHECKPOINT', 'CHAIN=NO'].map((change) => `${modify},${change}`);
  world.play(dice.chance(0.4) ? fault : dice.pick([...others, ...changes]));
}

export const DRUM_ACTIONS: Action[] = [[3, disturbARun]];

/** `undisturbed` gives the checksum of a run that nothing happens to. */
export function inspectDrums(world: World, undisturbed: () => string): void {
  for (const checksum of checksums(world))
    insist(checksum === undisturbed(), 'right-results', `TRINITY ended with checksum ${checksum}`);
  const { runs, jobName } = world.installation.query('drums', {});
  insist(jobName === null, 'tidy', `the drums are still allocated to ${jobName}`);
  for (const { name, state } of runs)
    insist(state === 'complete' || state === 'stopped', 'drains', `run ${name} stays ${state}`);
}
