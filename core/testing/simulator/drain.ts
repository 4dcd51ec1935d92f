/** The end of a simulation: the faults stop, and an operator does what the installation asks. */

import { formatCommand } from '../../installation';
import type { JobRow } from '../../os/hasp/job-queue';
import { type Need, printListing } from '../../protocol';
import { insist } from './inspector';
import type { World } from './world';

const MAX_ROUNDS = 400;
/** A file that fails this often with nothing broken is let go. */
const TRIES = 2;

const isFailedFile = ({ id }: Need): boolean => id.startsWith('not-sent');

/** A job may wait for as long as it likes for a user who is signed on. */
function sendUsersHome(world: World): boolean {
  const taken = world.installation.query('dataway', {}).terminals.filter(({ user }) => user);
  world.play(...taken.map(({ name }) => `SY1> $E ${name}`));
  return taken.length > 0;
}

/** When nothing moves by itself, the room must not say that nothing is held up while work waits. */
function inspectNeeds({ installation }: World): void {
  const [file] = installation.parts.link.transmissions.at(
    'queue',
    'stack',
    'outbox',
    'backup',
    'reel',
  );
  const needs = installation.query('needs', {});
  const told = needs.some(({ level }) => level !== 'advice');
  insist(!file || told, 'drains', `no need says that file ${file?.id} waits (${file?.place})`);
  for (const { number, name } of installation.parts.os.jobs.notEnded()) {
    const need = needs.find(({ jobs }) => jobs?.includes(number));
    const explained = need && need.level !== 'advice' && !need.id.startsWith('unexplained');
    insist(explained, 'drains', `no need says why job ${number}, ${name}, waits`);
  }
}

/** It knows no more than a newcomer does, so work that is held up with no `Need` is a failure. */
export function drain(world: World): void {
  const { installation } = world;
  const tries = new Map<string, number>();
  const badReels = installation
    .query('reels', {})
    .filter(({ volser }) => installation.parts.os.faults.of(volser));
  world.play(...badReels.map(({ volser }) => `repair ${volser}`), 'auto on');
  for (let round = 0; ; round++) {
    world.play('wait idle');
    inspectNeeds(world);
    const needs = installation.query('needs', {}).filter(({ remedies }) => remedies.length > 0);
    const others = needs.filter((need) => !isFailedFile(need));
    // The longest untried comes first, since one need may stand behind another.
    const [need] = (others.length > 0 ? others : needs).sort(
      (a, b) => (tries.get(a.id) ?? 0) - (tries.get(b.id) ?? 0),
    );
    if (!need) {
      if (sendUsersHome(world)) continue;
      break;
    }
    insist(round < MAX_ROUNDS, 'drains', `no remedy ends "${need.title}": ${need.detail}`);
    const tried = tries.get(need.id) ?? 0;
    tries.set(need.id, tried + 1);
    const { commands } = need.remedies.at(isFailedFile(need) && tried >= TRIES ? -1 : 0)!;
    world.play(...commands.map(formatCommand));
  }
  // A program that asks whether to copy another file keeps the tape unit.
  if (installation.query('nord', {}).running) world.play('nord break', 'wait idle');
}

export function inspectTheEnd(world: World): void {
  const room = world.installation.query('room', {});
  const [job] = room.jobs;
  insist(!job, 'drains', `job ${job?.number}, ${job?.name}, has not ended: ${job?.summary}`);
  const [need] = room.needs.filter(({ level }) => level === 'urgent');
  insist(!need, 'drains', `"${need?.title}" has no remedy`);
  const busy = world.installation.parts.os.drives.all.find(({ user }) => user);
  insist(!busy, 'tidy', `drive ${busy?.unit} is still allocated`);
  inspectProducts(world);
  inspectJobs(world);
}

function inspectProducts({ installation, inspector, workload, script }: World): void {
  const { link, os } = installation.parts;
  const records = link.transmissions.newest(-1);
  for (const { id, place, direction, outcome } of records) {
    insist(place === 'delivered' || place === 'not-sent', 'drains', `file ${id} stays: ${place}`);
    insist(outcome, 'safe', `nothing says what became of file ${id}`);
    const dropped = script.some((line) => line.endsWith(`CTCDROP,${id}`));
    insist(direction === 'up' || place === 'delivered' || dropped, 'drains', `${id}: ${outcome}`);
  }
  const firstDrainLine = script.lastIndexOf('auto on');
  for (const product of workload.products) {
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

/** Whether what the operator or another job has done is reason enough for a job's failure. */
function isExcused({ workload, script }: World, { name, summary }: JobRow): boolean {
  const spaceOrReelFailed = script.some((line) => /^fail (\S+ full|\S+)$/.test(line));
  const { mayFail } = workload.batchJobs.find(({ job }) => job === name) ?? {};
  if (spaceOrReelFailed || mayFail || /S222|Cancelled/.test(summary)) return true;
  // A copy job that has not begun has no hold on what it is to follow on its reel.
  return /^WW1..XXA$/.test(name) && /SA13/.test(summary);
}

function inspectJobs(world: World): void {
  const { installation, workload } = world;
  for (const row of installation.parts.os.jobs.newest(-1)) {
    const { number, name, failed, conditionCode, summary } = row;
    insist(!failed || isExcused(world, row), 'right-results', `${name} failed: ${summary}`);
    const { prints, mayFail } = workload.batchJobs.find(({ job }) => job === name) ?? {};
    if (conditionCode !== 0 || !prints) continue;
    const printed = printListing(installation.query('listing', { jobNumber: number })!)
      .map((line) => line.trim())
      .filter((line) => line.startsWith(`${name} `));
    // A program that loses its terminal ends at once, with no error.
    if (mayFail && printed.length === 0) continue;
    insist(printed.join() === prints.join(), 'right-results', `${name} printed ${printed}`);
  }
  const left = installation
    .query('status', {})
    .dataSets.find(({ name }) => /^SYS\d{5}\./.test(name));
  insist(!left, 'tidy', `the temporary data set ${left?.name} is left`);
}
