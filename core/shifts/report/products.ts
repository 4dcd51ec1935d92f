import { isProductionJob } from '../../link/downstairs/post';
import type { JobView, ProductTally } from '../../protocol';
import { ALL } from '../../subsystem/conditions';
import type { Facts } from '../facts';
import type { Shift } from '../file/model';
import { inWords } from '../file/times';

const MAX_TROUBLES = 50;

interface Product {
  name: string;
  /** When its job was entered. */
  askedAtUs: number;
  deliveredAtUs: number | null;
  givenUp: boolean;
  summary: string;
}

/** Whatever was posted upstairs, and each production job that never got as far as posting. */
function productsOf(facts: Facts): Product[] {
  const jobs = facts.ask('jobs', { limit: ALL });
  const posters = new Set<JobView | undefined>();
  const posted = facts
    .ask('transmissions', { limit: ALL })
    .filter(({ direction }) => direction === 'up')
    .map(({ dataSet, postedBy, postedAtUs, deliveredAtUs, state, summary }) => {
      const job = jobs.find((one) => one.name === postedBy && one.submittedAtUs <= postedAtUs);
      posters.add(job);
      const askedAtUs = job?.submittedAtUs ?? postedAtUs;
      return { name: dataSet, askedAtUs, deliveredAtUs, givenUp: state === 'not-sent', summary };
    });
  const unposted = jobs
    .filter((job) => isProductionJob(job.name) && !posters.has(job))
    .filter(({ state, failed }) => failed || state !== 'ended')
    .map(({ name, submittedAtUs, failed, summary }) => ({
      name: `Job ${name}`,
      askedAtUs: submittedAtUs,
      deliveredAtUs: null,
      givenUp: failed,
      summary,
    }));
  return [...posted, ...unposted].sort((a, b) => a.askedAtUs - b.askedAtUs);
}

/** A product that is still on its way when the shift ends, and is not yet late, is not counted. */
export function tallyProducts(shift: Shift, facts: Facts, nowUs: number): ProductTally {
  const tally: ProductTally = { onTime: 0, late: 0, lost: 0, troubles: [] };
  for (const { name, askedAtUs, deliveredAtUs, givenUp, summary } of productsOf(facts)) {
    if ((deliveredAtUs ?? Infinity) < shift.startsAtUs) continue;
    const tookUs = (deliveredAtUs ?? nowUs) - Math.max(askedAtUs, shift.startsAtUs);
    if (tookUs <= shift.products.allowanceUs && !givenUp) {
      if (deliveredAtUs !== null) tally.onTime++;
      continue;
    }
    const state = deliveredAtUs === null ? 'lost' : 'late';
    tally[state]++;
    const why = state === 'late' ? `It took ${inWords(tookUs)}.` : summary;
    if (tally.troubles.length < MAX_TROUBLES) tally.troubles.push({ name, state, why });
  }
  return tally;
}
