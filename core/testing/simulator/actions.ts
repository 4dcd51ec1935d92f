/** What a simulated operator, and bad luck, may do to the jobs and to any device. */

import { formatCommand } from '../../installation';
import { DOWNSTAIRS, MINUTE, MS, SECOND } from '../../protocol';
import { appendingJob, PACKS } from './batch-jobs';
import type { Dice } from './dice';
import { type Action, halfOf, type Hazards, oneOf } from './hazards';
import type { World } from './world';

const roomOf = (world: World) => world.installation.query('room', {});

/** Stops at a moment when something is half done, where a blind wait would seldom land. */
function waitForAMoment(world: World, dice: Dice): void {
  const { os } = world.installation.parts;
  const lastEvent = world.events + dice.scale(1, 60);
  const reached = dice.pick([
    () => world.events >= lastEvent,
    () => os.drives.all.some(({ open, position }) => open && position > 2),
    () => os.initiators.runs.some(({ stepName }) => stepName === 'ADD'),
    ...world.watchers.flatMap(({ moments = [] }) => moments),
  ]);
  world.waitUntil(reached, 3 * MINUTE);
  if (dice.chance(0.3)) world.waitUntil(() => false, dice.scale(MS, 2 * SECOND));
}

/** Half of the time it strikes something that is at work. */
function breakSomething(world: World, dice: Dice): void {
  const { devices, drives, jobs } = roomOf(world);
  const atWork = [
    ...world.watchers.flatMap((one) => one.devicesAtWork?.() ?? []),
    ...jobs.map(({ system }) => system),
    ...drives.filter(({ volser }) => volser).map(({ unit }) => unit),
  ];
  const likely = devices.filter(({ name }) => atWork.includes(name) || name === dice.pick(PACKS));
  const { name, modes } = dice.pick(likely.length > 0 && dice.chance(0.6) ? likely : devices);
  world.play(`fail ${name} ${dice.pick(modes).name}`);
}

function repairSomething(world: World, dice: Dice): void {
  const broken = roomOf(world).devices.filter(({ fault }) => fault !== null);
  if (broken.length > 0) world.play(`repair ${dice.pick(broken).name}`);
}

function followARemedy(world: World, dice: Dice): void {
  const needs = world.installation.query('needs', {}).filter(({ remedies }) => remedies.length > 0);
  if (needs.length === 0) return;
  const { remedies } = dice.pick(needs);
  const { commands } = dice.chance(0.8) ? remedies[0]! : dice.pick(remedies);
  world.play(...commands.map(formatCommand));
}

function handleAJob(world: World, dice: Dice): void {
  const { jobs } = roomOf(world);
  const number = jobs.length > 0 && dice.chance(0.9) ? dice.pick(jobs).number : dice.between(1, 20);
  const verb = dice.pick(['$C', '$C', '$P', '$H', '$A', '$D']);
  world.play(`${dice.pick(DOWNSTAIRS)}> ${verb} J${number}`);
}

const HASP_COMMANDS = '$H Q,$A Q,$H A,$A A,$P,$S,$P PRT1,$S PRT1,$C PRT2,D U,D R'.split(',');

const meddleWithHasp = oneOf((dice) =>
  [
    ...HASP_COMMANDS,
    `V ${dice.pick([...PACKS, '180', '1C0', '1C1'])},${dice.pick(['OFFLINE', 'ONLINE'])}`,
  ].map((text) => `${dice.pick(DOWNSTAIRS)}> ${text}`),
);

function submitABatchJob(world: World, dice: Dice): void {
  world.play(world.workload.addBatchJob(appendingJob(dice, world.workload.nextName('JOB'))));
}

const ALWAYS: Action[] = [
  [14, waitForAMoment],
  [5, (world, dice) => world.waitUntil(() => false, dice.scale(10 * MS, 10 * MINUTE))],
  [6, followARemedy],
  [4, repairSomething],
];

const SOMETIMES: Action[] = [
  [8, breakSomething],
  [5, (world) => world.play('powercut')],
  [3, oneOf(() => ['auto on', 'auto on', 'auto off'])],
  [3, handleAJob],
  [3, meddleWithHasp],
  [3, submitABatchJob],
];

export const BASE_HAZARDS: Hazards = {
  choose: (dice) => [...ALWAYS, ...halfOf(dice, SOMETIMES)],
  begin(world, dice) {
    if (dice.chance(0.6)) world.play('auto on');
  },
};
