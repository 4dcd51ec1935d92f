/** The ways to meet a need, and the ids by which programs and shift files name them. */

import type { Command } from './commands';
import type { Question } from './question';

export interface RemedyKind {
  /** The words on its button. A kind whose words name a device or a job has none here. */
  label?: string;
  /** What it does, in a sentence for the manual. */
  does: string;
  /** What follows the colon in its id, such as `DEVICE`. Most kinds have no such subject. */
  subject?: string;
}

/** Kinds of remedy by their names, which are public and never change. */
export type RemedyTable = Record<string, RemedyKind>;

/** Each subsystem adds its own `RemedyTable` to this interface. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface RemedyKinds {}

/** A kind such as `mount`, or a kind and its subject such as `repair:prt1`. It is in lower case. */
export type RemedyId = {
  [K in keyof RemedyKinds]: RemedyKinds[K] extends { subject: string } ? `${K}:${string}` : K;
}[keyof RemedyKinds];

export interface Remedy {
  /** No other remedy of the same need has it. */
  id: RemedyId;
  /** The words on its button. They may be changed freely, so nothing may match on them. */
  label: string;
  /** They are given in order. */
  commands: Command[];
  /** What the operator is asked first, if the commands lose something. */
  question?: Question;
}

/** Gives a function that makes those remedies of a table whose buttons always have the same words. */
export function remedyMaker<Table extends RemedyTable>(table: Table) {
  type Labelled = {
    [K in keyof Table]: Table[K] extends { label: string } ? K : never;
  }[keyof Table];
  return (id: Labelled & RemedyId, commands: Command[], question?: Question): Remedy => {
    const remedy = { id, label: table[id]!.label!, commands };
    return question ? { ...remedy, question } : remedy;
  };
}
