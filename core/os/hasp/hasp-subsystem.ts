import { mvtCommands } from '../operator/mvt-commands';
import type { Os } from '../os';
import type { Subsystem } from '../operator/registrations';
import { jobCommands } from './job-commands';
import { listingQueries } from './listing-queries';
import { unitCommands } from './unit-commands';

export function haspSubsystem(os: Os): Subsystem {
  return {
    // A job may be named PRT1 or I1, so the commands for units are tried first.
    commands: [...unitCommands(os), ...jobCommands(os), ...mvtCommands(os)],
    queries: listingQueries(os),
    needs: () => os.replies.needs(),
    start() {
      os.initiators.warmStart();
      os.printers.start();
    },
  };
}
