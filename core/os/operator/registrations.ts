import type {
  Command,
  CommandHelp,
  DeviceView,
  Need,
  Outcome,
  QueryHandlers,
  SystemName,
} from '../../protocol';
import type { Loader, Program } from '../program';

/** The one registration through which a part of the installation plugs itself in. */
export interface Subsystem {
  /** What `PGM=` finds when no library of the job's has the name. */
  programs?: Record<string, Program>;
  loaders?: Loader[];
  commands?: ConsoleCommand[];
  /** The queries that it answers. */
  queries?: Partial<QueryHandlers>;
  devices?(): Device[];
  /** What waits for a person now. */
  needs?(): Need[];
  /** What the relief operator could do now. */
  chores?(): Chore[];
  /** Takes up the work that the database holds. Every start is a start after a power cut. */
  start?(): void;
}

export interface ConsoleCommand {
  at: readonly SystemName[];
  /** Matched against the line in capitals, trimmed, with runs of blanks made single. */
  pattern: RegExp;
  /** Left out for a further spelling of a command that is described already. */
  help?: CommandHelp;
  /** `fields` are the pattern's groups, empty where one did not match. */
  run(fields: string[], system: SystemName, asTyped: string): Outcome;
}

export type Device = Omit<DeviceView, 'fault'>;

export interface Chore {
  id: string;
  /** How long a person takes over it. */
  durationUs: number;
  /** For a chore that may wait while there are others. Without it, a chore is due when it is noticed. */
  dueAtUs?: number;
  commands: Command[];
}
