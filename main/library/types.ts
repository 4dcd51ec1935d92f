/** The public types that both entries of the library share. */

import type { LineProblem, Need as NeedView, Script } from '../../core/protocol';

export type {
  Answers,
  Command,
  LineProblem,
  LogLine,
  Outcome,
  QueryArguments,
  QueryName,
  ReelImage,
  ShiftReport,
  ShiftView,
  SnapshotView,
  StatusView as Status,
} from '../../core/protocol';

export type PlayOptions = Pick<Script, 'folder' | 'files'>;

export interface PlayResult {
  /** False if any line was refused, or waited for something that never came. */
  ok: boolean;
  /** What `nightshift script` would print. */
  output: string;
  /** Why it is not `ok`, line by line. */
  problems: LineProblem[];
}

/** One way to meet a need. */
export interface Remedy {
  /** It stays the same when the label is reworded. */
  id: string;
  label: string;
  /** Script lines that do what its button does. */
  lines: string[];
}

/** Something that waits for the operator, or work that waits for other work. */
export interface Need extends Omit<NeedView, 'remedies'> {
  /** The best first. */
  remedies: Remedy[];
}
