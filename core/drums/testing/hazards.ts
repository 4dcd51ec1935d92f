/** TRINITY runs, which must end with the same checksum whatever befalls them. */

import { MINUTE } from '../../protocol';
import type { Dice } from '../../testing/simulator/dice';
import { type Hazards, seldom } from '../../testing/simulator/hazards';
import { insist } from '../../testing/simulator/rules';
import { Workload, World } from '../../testing/simulator/world';
import { DRUM_FAULTS, DRUM_NAMES } from '../contract';

const CHECKSUM = /TRN005I .* SHA-256 (\w+)/;

const smallDeck = (job: string, more = ''): string =>
  `//${job} JOB CLASS=D\n//RUN EXEC TRINITY,RUN=${job}\n//GO.SYSIN DD *\n MESH=4X4X4,STEPS=6${more}\n/*`;

const checksums = ({ printed }: World): string[] =>
  printed.flatMap((line) => CHECKSUM.exec(line)?.[1] ?? []);

function disturbARun(world: World, dice: Dice): void {
  const running = () =>
    world.installation.parts.os.initiators.runs.find((run) => run.system === 'M91');
  if (!running()) {
    const job = world.workload.nextName('TRI');
    const more = `,CHECKPOINT=${dice.between(1, 4)},CHAIN=${dice.pick(['YES', 'NO'])}`;
    world.play(world.workload.addBatchJob({ job, deck: smallDeck(job, more), mayFail: true }));
  }
  let events = dice.between(1, 250);
  world.waitUntil(() => running()?.stepName === 'RUN.GO' && --events < 0, MINUTE / 6);
  const modify = `M91> F ${running()?.name ?? 'TRINITY'}`;
  const fault = `fail ${dice.pick(DRUM_NAMES)} ${dice.pick(Object.keys(DRUM_FAULTS))}`;
  const others = ['powercut', 'fail M91 down', 'M91> D TRINITY', 'M91> S TRINITY'];
  const changes = ['SUSPEND', 'CHECKPOINT', 'CHAIN=NO'].map((change) => `${modify},${change}`);
  world.play(dice.chance(0.4) ? fault : dice.pick([...others, ...changes]));
}

let undisturbed: string | undefined;

function undisturbedChecksum({ nativeBinding }: World): string {
  const world = new World(new Workload(), nativeBinding);
  world.play(world.workload.addDeck('CALM', smallDeck('CALM')), 'wait idle');
  world.installation.close();
  return checksums(world)[0]!;
}

function inspectDrums(world: World): void {
  for (const checksum of checksums(world))
    insist(
      checksum === (undisturbed ??= undisturbedChecksum(world)),
      'right-results',
      `TRINITY ended with checksum ${checksum}`,
    );
  const { runs, jobName } = world.installation.query('drums', {});
  insist(jobName === null, 'tidy', `the drums are still allocated to ${jobName}`);
  for (const { name, state } of runs)
    insist(state === 'complete' || state === 'stopped', 'drains', `run ${name} stays ${state}`);
}

export const DRUM_HAZARDS: Hazards = {
  choose: seldom([[3, disturbARun]]),
  watch: (world) => ({ inspectTheEnd: () => inspectDrums(world) }),
};
