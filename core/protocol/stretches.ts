/** A stretch of free play that is recorded, to be saved as a test. A session holds one at most. */

import type { NoFields, Outcome } from './commands';
import type { Query } from './queries';

export interface StretchView {
  fromUs: number;
  /** Null while it is being recorded. */
  toUs: number | null;
  commands: number;
  /** Why it stopped, if the user did not stop it. */
  remark: string;
}

export interface StretchRequests {
  stretch: Query<NoFields, StretchView | null>;
  /** It begins with a power cut, since opening the copy that its test starts from is like one. */
  startStretch: Query<NoFields, Outcome>;
  stopStretch: Query<NoFields, Outcome>;
  discardStretch: Query<NoFields, Outcome>;
}
