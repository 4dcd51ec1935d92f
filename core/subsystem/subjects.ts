/** The script lines `show` and `save`, whose subjects the subsystems give. */

import type { Product } from '../os/frontage';
import type { Os } from '../os/os';
import { jobView } from '../os/hasp/job-views';
import { printListing } from '../protocol';
import type { Site } from '../installation/site';
import { FAILED, ScriptError } from '../script/script-io';

function listing(os: Os): Product<string[]> {
  return {
    operand: 'JOBNAME',
    of(name) {
      const job = /^\d+$/.test(name) ? os.jobs.find(Number(name)) : os.jobs.named(name).at(-1);
      if (!job) return null;
      return printListing({
        job: jobView(os, job),
        sections: os.spool.sections(job.number, os.codePage.value),
      });
    },
  };
}

function produce<T>(
  verb: string,
  tables: (Record<string, Product<T>> | undefined)[],
  what: string,
  name: string,
): T {
  const products = new Map(tables.flatMap((table) => Object.entries(table ?? {})));
  const product = products.get(what);
  if (!product || (!name && !product.operand.startsWith('['))) {
    const usages = [...products]
      .filter(([key]) => !product || key === what)
      .map(([key, { operand }]) => `${verb} ${key} ${operand}`);
    throw new ScriptError(`cannot ${verb} "${what}": write ${usages.join(', or ')}`);
  }
  const made = product.of(name.toUpperCase());
  if (made === null) throw new ScriptError(`there is no ${what} ${name}`.trimEnd(), FAILED);
  return made;
}

export function show({ os, plugins }: Site, what: string, name: string): string[] {
  return produce(
    'show',
    [{ listing: listing(os) }, ...plugins.map(({ displays }) => displays)],
    what,
    name,
  );
}

export function saved({ plugins }: Site, what: string, name: string): Uint8Array {
  return produce(
    'save',
    plugins.map(({ files }) => files),
    what,
    name,
  );
}
