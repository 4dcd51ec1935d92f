/** Products that must each arrive once and whole, whatever is done to the link and its backup tapes. */

import { formatCommand } from '../../installation';
import { DOWNSTAIRS, MINUTE, MODEL_195S, UPSTAIRS } from '../../protocol';
import { BACKUP_TAPES, mountingJob } from '../../testing/simulator/batch-jobs';
import type { Dice } from '../../testing/simulator/dice';
import { type Action, halfOf, type Hazards, oneOf } from '../../testing/simulator/hazards';
import { insist } from '../../testing/simulator/rules';
import type { Watcher, Workload, World } from '../../testing/simulator/world';
import { ADAPTER_40S } from '../contract';
import { stepsToOpen } from '../line/diagnosis';
import { Inspector } from './inspector';
import { newProduct, type Product } from './products';
import { Stopwatch } from './stopwatch';

/** The odds that a simulation ends in a rush, which costs as much as all the rest of it. */
const RUSH_ODDS = 0.1;

/** The products belong to the workload, which is played again when a failure is cut down. */
const products = new WeakMap<Workload, Product[]>();

function productsOf({ workload }: World): Product[] {
  if (!products.has(workload)) products.set(workload, []);
  return products.get(workload)!;
}

function submitProduct(world: World, dice: Dice): void {
  const unended = world.installation.parts.os.jobs.notEnded().map(({ name }) => name);
  const { product, deck } = newProduct(dice, productsOf(world), unended);
  productsOf(world).push(product);
  world.play(world.workload.addDeck(product.job, deck));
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
function leaveInARush(world: World, dice: Dice): void {
  const { workload } = world;
  const broken = world.installation.query('room', {}).devices.filter(({ fault }) => fault !== null);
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

const meddleWithTheLink = oneOf((dice) => [
  `switch ${dice.pick(ADAPTER_40S)} ${dice.pick(MODEL_195S)}`,
  'switch off',
  `${dice.pick(MODEL_195S)}> ${dice.pick(['S', 'P'])} ${dice.pick(['MON2', 'MON4'])}`,
  `${dice.pick(ADAPTER_40S)}> ${dice.pick(['START', 'STOP'])} CTC`,
  `${dice.pick(DOWNSTAIRS)}> S CTC${dice.pick(['SEND', 'DROP'])},${dice.between(1, 8)}`,
  `${dice.pick(DOWNSTAIRS)}> D CTC`,
]);

const ALWAYS: Action[] = [
  [12, submitProduct],
  [3, (world) => world.play(...stepsToOpen(world.installation.parts.link).map(formatCommand))],
];

const SOMETIMES: Action[] = [
  [4, meddleWithTheLink],
  [4, oneOf(() => ['SY1> S CTCDOWN', 'SY2> S CTCDOWN', 'SY3> S CTCUP'])],
  [5, handleAReel],
  [2, overtakeAReel],
  [1, oneOf(() => ADAPTER_40S.map((system) => `${system}> SEND RAW1`))],
];

function inspectProducts(world: World, inspector: Inspector): void {
  const { installation, script } = world;
  const { link, os } = installation.parts;
  const records = link.transmissions.newest(-1);
  for (const { id, place, direction, outcome } of records) {
    insist(place === 'delivered' || place === 'not-sent', 'drains', `file ${id} stays: ${place}`);
    insist(outcome, 'safe', `nothing says what became of file ${id}`);
    const dropped = script.some((line) => line.endsWith(`CTCDROP,${id}`));
    insist(direction === 'up' || place === 'delivered' || dropped, 'drains', `${id}: ${outcome}`);
  }
  const firstDrainLine = script.lastIndexOf('auto on');
  for (const product of productsOf(world)) {
    const { job, dataSet, sound, catalogued, contested, postedEarly } = product;
    const record = records.find(({ postedBy }) => postedBy === job);
    const ended = os.jobs.named(job)[0]?.conditionCode === 0;
    insist(record || !ended, 'safe', `${job} ended well, and posted nothing`);
    if (!record || inspector.mayBeGone(product, record)) continue;
    const letGo = script
      .slice(0, firstDrainLine)
      .some((line) => line.endsWith(`DROP,${record.id}`));
    const delivered = record.place === 'delivered';
    insist(delivered || !sound || letGo, 'drains', `${dataSet} never arrives: ${record.outcome}`);
    const kept = os.dataSets.volumesWith(dataSet).length > 0;
    const settled = delivered && !contested && (ended || !postedEarly);
    insist(!settled || kept === catalogued, 'tidy', `${dataSet} is ${kept ? 'left' : 'gone'}`);
  }
}

function watch(world: World): Watcher {
  const { installation } = world;
  const inspector = new Inspector(installation, productsOf(world));
  const stopwatch = new Stopwatch(installation);
  // A power cut builds the parts anew, so they are looked up each time.
  const transfer = () => installation.parts.link.line.transfer;
  return {
    moments: [
      () => (transfer()?.blocksSent ?? 0) > 0,
      () => transfer()?.phase === 'end',
      () => installation.parts.os.initiators.runs.some(({ stepName }) => stepName === 'CONFIRM'),
    ],
    devicesAtWork() {
      const link = installation.query('link', {});
      return [
        ...(link.transfer ? ['ctc', 'mon195', 'mon40', link.transfer.transmission.volume] : []),
        ...(link.switch ? [link.switch.line, link.switch.system] : []),
      ];
    },
    operatorActs: () => stopwatch.restart(),
    inspect() {
      inspector.inspect();
      stopwatch.inspect();
    },
    inspectIdle(needs) {
      const { transmissions } = installation.parts.link;
      const [file] = transmissions.at('queue', 'stack', 'outbox', 'backup', 'reel');
      const told = needs.some(({ level }) => level !== 'advice');
      insist(!file || told, 'drains', `no need says that file ${file?.id} waits (${file?.place})`);
    },
    mayGiveUp: ({ remedies }) => remedies.some(({ id }) => id === 'drop-file'),
    // Until a copy job has begun, another job may write over the data set that it is to follow.
    excuses: ({ name, summary }) => /^WW1..XXA$/.test(name) && /SA13/.test(summary),
    inspectTheEnd: () => inspectProducts(world, inspector),
  };
}

export const LINK_HAZARDS: Hazards = {
  choose: (dice) => [...ALWAYS, ...halfOf(dice, SOMETIMES)],
  begin(world, dice) {
    if (dice.chance(0.7)) world.play('switch SYS2 SY1', 'SY1> S MON2', 'SYS2> START CTC');
  },
  end(world, dice) {
    if (dice.chance(RUSH_ODDS)) leaveInARush(world, dice);
  },
  watch,
};
