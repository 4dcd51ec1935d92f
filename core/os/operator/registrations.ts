/** What the rest of the installation tells the operating system about itself. */

import type { Command, CommandHelp, DeviceView, Outcome, SystemName } from '../../protocol';

export interface ConsoleCommand {
  at: readonly SystemName[];
  /** Matched against the line in capitals, trimmed, with runs of blanks made single. */
  pattern: RegExp;
  /** Left out for a further spelling of a command that is described already. */
  help?: CommandHelp;
  /** `fields` are the pattern's groups, empty where one did not match. */
  run(fields: string[], system: SystemName, asTyped: string): Outcome;
}

export interface Device extends Omit<DeviceView, 'fault'> {
  /** Its subsystem says what a fault in it needs, so no general "has failed" need is listed. */
  hasOwnNeeds?: boolean;
}

export interface Chore {
  id: string;
  /** How long a person takes over it. */
  durationUs: number;
  /** For a chore that may wait while there are others. Without it, a chore is due when it is noticed. */
  dueAtUs?: number;
  commands: Command[];
}
