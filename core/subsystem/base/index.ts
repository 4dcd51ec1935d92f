/** The machines and their operating system, declared as the first subsystem. */

import { jobCommands } from '../../os/hasp/job-commands';
import { jobView } from '../../os/hasp/job-views';
import { unitCommands } from '../../os/hasp/unit-commands';
import { equipment } from '../../os/operator/devices';
import { mvtCommands } from '../../os/operator/mvt-commands';
import { OS_REMEDIES } from '../../os/operator/remedy-kinds';
import type { Os } from '../../os/os';
import { driveService } from '../../os/tape/drive-service';
import { utilities } from '../../os/utilities';
import { printListing } from '../../protocol';
import type { Fittings, Surroundings } from '../subsystem';
import { BASE_COMMANDS, type BaseParts } from './commands';
import { baseQueries, baseTopics } from './queries';
import { Relief } from './relief';

function listingOf(os: Os, name: string): string[] | null {
  const job = /^\d+$/.test(name) ? os.jobs.find(Number(name)) : os.jobs.named(name).at(-1);
  if (!job) return null;
  const sections = os.spool.sections(job.number, os.codePage.value);
  return printListing({ job: jobView(os, job), sections });
}

function hasp(os: Os): Fittings {
  return {
    // A job may be named PRT1 or I1, so the commands for units are tried first.
    consoleCommands: [...unitCommands(os), ...jobCommands(os), ...mvtCommands(os)],
    needs: () => os.replies.needs(),
    displays: { listing: { operand: 'JOBNAME', of: (name) => listingOf(os, name) } },
    start() {
      os.initiators.warmStart();
      os.printers.start();
    },
  };
}

export const base = {
  commands: BASE_COMMANDS,
  remedies: OS_REMEDIES,
  open(surroundings: Surroundings) {
    const { os, fittings } = surroundings;
    const parts: BaseParts = { os, fittings, relief: new Relief(surroundings), incoming: null };
    return {
      parts,
      queries: baseQueries(parts),
      fittings: [
        equipment(os),
        driveService(os),
        hasp(os),
        { programs: utilities(os), topics: baseTopics(parts) },
      ],
    };
  },
};
