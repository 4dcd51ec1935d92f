/** What a simulated operator, and bad luck, may do next. */

import { formatCommand } from '../../installation';
import { ADAPTER_40S } from '../../link/contract';
import { stepsToOpen } from '../../link/line/diagnosis';
import { newProduct } from '../../link/testing/products';
import { DOWNSTAIRS, MINUTE, MODEL_195S, MS, SECOND, UPSTAIRS } from '../../protocol';
import { appendingJob, BACKUP_TAPES, mountingJob, PACKS } from './batch-jobs';
import type { Dice } from './dice';
import type { World } from './world';

/** `weight` says how often it is chosen, in a simulation that has it at all. */
export type Action = [weight: number, act: (world: World, dice: Dice) => void];

const roomOf = (world: World) => world.installation.query('room', {});

function submitProduct(world: World, dice: Dice): void {
  const unended = world.installation.parts.os.jobs.notEnded().map(({ name }) => name);
  const { product, deck } = newProduct(dice, world.workload.products, unended);
  world.workload.products.push(product);
  world.play(world.workload.addDeck(product.job, deck));
}

/** Stops at a moment when something is half done, where a blind wait would seldom land. */
function waitForAMoment(world: World, dice: Dice): void {
  const { link, os } = world.installation.parts;
  const lastEvent = world.events + dice.scale(1, 60);
  const reached = dice.pick([
    () => world.events >= lastEvent,
    () => (link.line.transfer?.blocksSent ?? 0) > 0,
    () => link.line.transfer?.phase === 'end',
    () => os.drives.all.some(({ open, position }) => open && position > 2),
    () => os.initiators.runs.some(({ stepName }) => ['CONFIRM', 'ADD'].includes(stepName)),
  ]);
  world.waitUntil(reached, 3 * MINUTE);
  if (dice.chance(0.3)) world.waitUntil(() => false, dice.scale(MS, 2 * SECOND));
}

/** Half of the time it strikes something that is at work. */
function breakSomething(world: World, dice: Dice): void {
  const { devices, drives, jobs, link } = roomOf(world);
  const atWork = [
    ...(link.transfer ? ['ctc', 'mon195', 'mon40', link.transfer.transmission.volume] : []),
    ...(link.switch ? [link.switch.line, link.switch.system] : []),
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

function handleAReel(world: World, dice: Dice): void {
  const volsers = world.installation.query('reels', {}).map(({ volser }) => volser);
  const backups = volsers.filter((volser) => BACKUP_TAPES.includes(volser));
  const volser = dice.pick(backups.length > 0 && dice.chance(0.7) ? backups : volsers);
  const unit = dice.pick(['180', '190', '1C0', '1C1', '280', '280', '281']);
  world.play(
    dice.pick([
      `mount ${volser} on ${unit}${dice.pick(['', ' ring'])}`,
      `unload ${unit}`,
      `${dice.pick(UPSTAIRS)}> READ 280`,
      `${dice.pick(['fail', 'repair'])} ${volser}`,
      ...(BACKUP_TAPES.includes(volser) ? [`scratch ${volser}`] : []),
    ]),
  );
}

/** The operator leaves the relief alone with products that go by tape, and a crowd of mounts. */
export function leaveInARush(world: World, dice: Dice): void {
  const { workload } = world;
  const broken = roomOf(world).devices.filter(({ fault }) => fault !== null);
  world.play(...broken.map(({ name }) => `repair ${name}`), 'SY1> S CTCDOWN', 'auto on');
  submitProduct(world, dice);
  const submitMounts = (): void =>
    world.play(workload.addBatchJob(mountingJob(workload.nextName('MNT'))));
  submitMounts();
  submitMounts();
  world.play('wait 45m');
}

/** A product waits on its reel while a later one goes by the link. */
function overtakeAReel(world: World, dice: Dice): void {
  const { link } = world.installation.parts;
  const written = link.transmissions.count('reel');
  world.play('SY1> S CTCDOWN', 'auto on');
  submitProduct(world, dice);
  world.waitUntil(() => link.transmissions.count('reel') > written, 3 * MINUTE);
  world.play('auto off', ...stepsToOpen(link).map(formatCommand));
  submitProduct(world, dice);
  world.play('wait 3m');
}

const oneOf =
  (lines: (dice: Dice) => string[]): Action[1] =>
  (world, dice) =>
    world.play(dice.pick(lines(dice)));

const meddleWithTheLink = oneOf((dice) => [
  `switch ${dice.pick(ADAPTER_40S)} ${dice.pick(MODEL_195S)}`,
  'switch off',
  `${dice.pick(MODEL_195S)}> ${dice.pick(['S', 'P'])} ${dice.pick(['MON2', 'MON4'])}`,
  `${dice.pick(ADAPTER_40S)}> ${dice.pick(['START', 'STOP'])} CTC`,
  `${dice.pick(DOWNSTAIRS)}> S CTC${dice.pick(['SEND', 'DROP'])},${dice.between(1, 8)}`,
  `${dice.pick(DOWNSTAIRS)}> D CTC`,
]);

const meddleWithHasp = oneOf((dice) =>
  [
    ...['$H Q', '$A Q', '$H A', '$A A', '$P', '$S', '$P PRT1', '$S PRT1', '$C PRT2', 'D U', 'D R'],
    `V ${dice.pick([...PACKS, '180', '1C0', '1C1'])},${dice.pick(['OFFLINE', 'ONLINE'])}`,
  ].map((text) => `${dice.pick(DOWNSTAIRS)}> ${text}`),
);

/** Every simulation has these. */
export const STAPLES: Action[] = [
  [12, submitProduct],
  [14, waitForAMoment],
  [5, (world, dice) => world.waitUntil(() => false, dice.scale(10 * MS, 10 * MINUTE))],
  [3, (world) => world.play(...stepsToOpen(world.installation.parts.link).map(formatCommand))],
  [6, followARemedy],
  [4, repairSomething],
];

/** Each simulation has some of these, since a fault that is always there hides what lies behind it. */
export const HAZARDS: Action[] = [
  [8, breakSomething],
  [5, (world) => world.play('powercut')],
  [4, meddleWithTheLink],
  [4, oneOf(() => ['SY1> S CTCDOWN', 'SY2> S CTCDOWN', 'SY3> S CTCUP'])],
  [3, oneOf(() => ['auto on', 'auto on', 'auto off'])],
  [3, handleAJob],
  [3, meddleWithHasp],
  [5, handleAReel],
  [2, overtakeAReel],
  [1, oneOf(() => ADAPTER_40S.map((system) => `${system}> SEND RAW1`))],
  [
    3,
    (world, dice) =>
      world.play(world.workload.addBatchJob(appendingJob(dice, world.workload.nextName('JOB')))),
  ],
];
