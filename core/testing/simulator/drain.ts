/** The end of a simulation: the faults stop, and an operator does what the installation asks. */

import { formatCommand } from '../../installation';
import type { JobRow } from '../../os/hasp/job-queue';
import { type Need, printListing } from '../../protocol';
import { insist } from './rules';
import type { World } from './world';

const MAX_ROUNDS = 400;
/** How often a need that may be given up is tried again first. */
const TRIES = 2;

/** When nothing moves by itself, the room must not say that nothing is held up while work waits. */
function inspectNeeds({ installation, watchers }: World, needs: Need[]): void {
  for (const one of watchers) one.inspectIdle?.(needs);
  for (const { number, name } of installation.parts.os.jobs.notEnded()) {
    const need = needs.find(({ jobs }) => jobs?.includes(number));
    const explained = need && need.level !== 'advice' && !need.id.startsWith('unexplained');
    insist(explained, 'drains', `no need says why job ${number}, ${name}, waits`);
  }
}

/** This operator only follows remedies, so work that is held up with no `Need` is a failure. */
export function drain(world: World): void {
  const { installation, watchers } = world;
  const mayGiveUp = (need: Need): boolean => watchers.some((one) => one.mayGiveUp?.(need));
  const tries = new Map<string, number>();
  const badReels = installation
    .query('reels', {})
    .filter(({ volser }) => installation.parts.os.faults.of(volser));
  world.play(...badReels.map(({ volser }) => `repair ${volser}`), 'auto on');
  for (let round = 0; ; round++) {
    world.play('wait idle');
    const listed = installation.query('needs', {});
    inspectNeeds(world, listed);
    const needs = listed.filter(({ remedies }) => remedies.length > 0);
    const others = needs.filter((need) => !mayGiveUp(need));
    // The need that has been tried least comes first, since one need may stand behind another.
    const [need] = (others.length > 0 ? others : needs).sort(
      (a, b) => (tries.get(a.id) ?? 0) - (tries.get(b.id) ?? 0),
    );
    if (!need) {
      if (!watchers.some((one) => one.windUp?.())) return;
      insist(round < MAX_ROUNDS, 'drains', 'something that a person has begun cannot be ended');
      continue;
    }
    insist(round < MAX_ROUNDS, 'drains', `no remedy ends "${need.title}": ${need.detail}`);
    const tried = tries.get(need.id) ?? 0;
    tries.set(need.id, tried + 1);
    const { commands } = need.remedies.at(mayGiveUp(need) && tried >= TRIES ? -1 : 0)!;
    world.play(...commands.map(formatCommand));
  }
}

export function inspectTheEnd(world: World): void {
  const room = world.installation.query('room', {});
  const [job] = room.jobs;
  insist(!job, 'drains', `job ${job?.number}, ${job?.name}, has not ended: ${job?.summary}`);
  const [need] = room.needs.filter(({ level }) => level === 'urgent');
  insist(!need, 'drains', `"${need?.title}" has no remedy`);
  const busy = world.installation.parts.os.drives.all.find(({ user }) => user);
  insist(!busy, 'tidy', `drive ${busy?.unit} is still allocated`);
  for (const one of world.watchers) one.inspectTheEnd?.();
  inspectJobs(world);
}

/** Whether what the operator or another job has done is reason enough for a job's failure. */
function isExcused({ workload, script, watchers }: World, job: JobRow): boolean {
  const { name, summary } = job;
  const spaceOrReelFailed = script.some((line) => /^fail (\S+ full|\S+)$/.test(line));
  const { mayFail } = workload.batchJobs.find(({ job }) => job === name) ?? {};
  if (spaceOrReelFailed || mayFail || /S222|Cancelled/.test(summary)) return true;
  return watchers.some((one) => one.excuses?.(job));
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
