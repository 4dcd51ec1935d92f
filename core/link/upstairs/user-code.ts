/** What a user code, the overlay that handles one kind of data, must be and what it is given. */

import type { UpstairsSystem } from '../../protocol';
import type { Task } from '../../sim/task';
import type { Transmission } from '../transmissions';

export interface UserCode {
  /** Its first four characters, which must be those of its table entry. */
  readonly name: string;
  readonly sizeBytes: number;
  /**
   * One call of Appendix A's sequence; returns the output status. A receiving code finds its record
   * in `buffer`, and must copy what it wants to keep. A sending code fills `buffer`.
   */
  call(status: number, buffer: Uint8Array, file: CodeFile): Task<number>;
}

export interface FileFacts {
  system: UpstairsSystem;
  dataSet: string;
  keyword: string;
  direction: 'up' | 'down';
  via: 'ctc' | 'tape';
  /** Null for a checkout tape. */
  transmission: number | null;
  /**
   * Its place in the order of posting, which is not always the order of arrival. It is null for a
   * checkout tape that was never posted.
   */
  order: number | null;
  /** The operator's further words for a checkout tape, such as a V-file's indent. */
  checkout?: Record<string, number>;
}

/** The file in hand. A user code changes nothing outside itself except through `stage`. */
export class CodeFile {
  /** Why the user code terminates the file or cannot take it now, as a plain sentence. */
  reason: string | null = null;
  private staged: (() => string)[] = [];

  constructor(readonly facts: FileFacts) {}

  static of(one: Transmission, system: UpstairsSystem, via: FileFacts['via']): CodeFile {
    const { id, dataSet, keyword, direction } = one;
    return new CodeFile({ system, dataSet, keyword, direction, via, transmission: id, order: id });
  }

  /** `effect` happens if the whole file gets through. It returns a sentence for the operator, or ''. */
  stage(effect: () => string): void {
    this.staged.push(effect);
  }

  discard(): void {
    this.staged = [];
  }

  publish(): string {
    const sentences = this.staged.map((effect) => effect()).filter(Boolean);
    return sentences.join(' ') || 'Its user code has taken it.';
  }
}

/** The file can never go as it is. `text` is for the console; the message says it plainly. */
export class Refusal extends Error {
  constructor(
    readonly text: string,
    why: string,
  ) {
    super(why);
  }
}

/** A user code has gone wrong, and is dropped. The message is a clause that says how. */
export class CodeFault extends Error {}

/** Gives a fresh copy of a user code, or null if it has none of that name. It may throw a Refusal. */
export type CodeSource = (loadingName: string) => UserCode | null;

/** Where DOS finds a user code by its loading name. The source that was added last is asked first. */
export class CoreImageLibrary {
  /** It rises whenever a user code is catalogued, so that an old copy in core is not used again. */
  revision = 0;
  private readonly sources: CodeSource[] = [];

  add(source: CodeSource): void {
    this.sources.unshift(source);
  }

  supply(loadingName: string, make: () => UserCode): void {
    this.add((name) => (name === loadingName ? make() : null));
  }

  load(loadingName: string): UserCode | null {
    for (const source of this.sources) {
      const code = source(loadingName);
      if (code) return code;
    }
    return null;
  }
}
