/** Text that is carried to the NORD, where a file must be there whole or not at all. */

import { MINUTE, MS, SECOND } from '../../protocol';
import { copyStep } from '../../testing/simulator/batch-jobs';
import { type Dice, upTo } from '../../testing/simulator/dice';
import { type Hazards, seldom } from '../../testing/simulator/hazards';
import { insist } from '../../testing/simulator/rules';
import type { World } from '../../testing/simulator/world';
import { NORD_TAPE_UNIT } from '../contract';

const PREFIX = 'NRD';

const textOf = (job: string): string[] => upTo(12).map((index) => `${job} LINE ${index}`);
const reelOf = (job: string): string => `N${job.slice(PREFIX.length)}`;

function writeAReel(world: World): void {
  const job = world.workload.nextName(PREFIX);
  const reel = `DSN=SOURCE,UNIT=TAPE,VOL=SER=${reelOf(job)},\n// DCB=(DEN=3,RECFM=F,BLKSIZE=80)`;
  const deck = `//${job} JOB\n${copyStep('WRITE', ['*', ...textOf(job)].join('\n'), reel)}`;
  world.play(world.workload.addBatchJob({ job, deck }), 'auto on');
  world.waitUntil(() => world.installation.parts.os.jobs.named(job)[0]?.state === 'ended', MINUTE);
}

/** Starts a copy, from the IBM's reel or back to a blank one, and disturbs it. */
function carryAReel(world: World, dice: Dice): void {
  const nord = () => world.installation.query('nord', {});
  const written = () =>
    world.installation
      .query('jobs', { limit: 1000 })
      .filter(({ name, conditionCode }) => name.startsWith(PREFIX) && conditionCode === 0);
  if (written().length === 0 || dice.chance(0.2)) writeAReel(world);
  if (written().length === 0) return;
  const { name } = dice.pick(written());
  const copied = nord().files.some((file) => file.name.startsWith(name));
  const back = copied && dice.chance(0.5);
  const volser = back ? 'BLANK' : reelOf(name);
  world.play(`mount ${volser} on ${NORD_TAPE_UNIT}${back ? ' ring' : ''}`);
  if (nord().drive.volser !== volser || !nord().question) return;
  const files = back ? `${name} M-T-1` : `M-T-1 ${copied ? name : `"${name}"`}`;
  world.play(`NORD> @(J-P)IBM-CHAR ${files} 0 80 YES`);
  world.waitUntil(() => false, dice.scale(20 * MS, 5 * SECOND));
  const mishaps = ['powercut', 'nord break', 'nord offline', 'fail NORD down', 'unload M-T-1'];
  world.play(dice.pick([...mishaps, 'fail M-T-1 not-ready', 'NORD>', 'NORD> LI-FI,,L-P']));
}

/** A program that asks whether to copy another file keeps the tape unit. */
function breakOff(world: World): boolean {
  const { running } = world.installation.query('nord', {});
  if (running) world.play('nord break');
  return Boolean(running);
}

function inspectNord({ installation }: World): void {
  const { files, question } = installation.query('nord', {});
  insist(question, 'drains', 'the NORD never asks for another line');
  for (const { name } of files.filter((file) => file.name.startsWith(PREFIX))) {
    const { lines } = installation.query('nordFile', { name, lines: 100 })!;
    const whole = lines.join() === textOf(name.split(':')[0]!).join();
    insist(whole, 'whole', `the NORD's file ${name} holds ${lines}`);
  }
}

export const NORD_HAZARDS: Hazards = {
  choose: seldom([[3, carryAReel]]),
  watch: (world) => ({ windUp: () => breakOff(world), inspectTheEnd: () => inspectNord(world) }),
};
