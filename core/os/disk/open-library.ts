import type { Dcb } from '../../media/records';
import type { Task } from '../../sim/task';
import { Abend } from '../abend';
import type { Allocation } from '../data/allocation';
import { completeDcb } from '../data/dcb';
import { readAll } from '../data/record-files';
import type { Nucleus } from '../nucleus';
import type { Library } from '../program';
import { inDirectoryOrder } from './data-sets';
import { DiskAllocation } from './disk-allocation';

/** Partitioned access to the data sets of one DD statement. A DUMMY among them has no members. */
export function* openLibrary(
  os: Nucleus,
  ddname: string,
  parts: readonly Allocation[],
  defaults?: Partial<Dcb>,
): Task<Library> {
  const libraries: { allocation: DiskAllocation; id: number }[] = [];
  for (const allocation of parts) {
    if (allocation.info.kind === 'dummy') continue;
    const dataSet = allocation instanceof DiskAllocation ? yield* allocation.open() : undefined;
    if (dataSet?.dsorg !== 'PO') {
      const cure = dataSet ? '. Directory blocks make one, as in SPACE=(TRK,(5,5,2))' : '';
      throw new Abend('S013', `${ddname} is not a partitioned data set${cure}`);
    }
    libraries.push({ allocation: allocation as DiskAllocation, id: dataSet.id });
  }
  return {
    dcb: completeDcb(parts[0]!.info.dcb, defaults),
    members: () =>
      [...new Set(libraries.flatMap(({ id }) => os.dataSets.members(id)))].sort(inDirectoryOrder),
    has: (member) => libraries.some(({ id }) => os.dataSets.part(id, member) !== undefined),
    *read(member) {
      const holder = member && libraries.find(({ id }) => os.dataSets.part(id, member));
      if (!holder) return null;
      return yield* readAll(yield* holder.allocation.openInput({ member, defaults }));
    },
    *write(member, records) {
      const output = yield* parts[0]!.openOutput({ member, defaults, rewrite: true });
      for (const record of records) yield* output.write(record);
      yield* output.close();
    },
  };
}
