/** The one interface through which the link, the Dataway, the NORD and the drums join the installation. */

import type { FortranLibrary } from '../fortran/steps/supplied';
import type { Chore, ConsoleCommand, Device } from '../os/operator/registrations';
import type { Os } from '../os/os';
import type { Program } from '../os/program';
import type { Command, Need, Outcome, RemedyTable } from '../protocol';
import type { Phrase } from './conditions';
import type { TopicTable } from './topics';

/**
 * `Commands` is a `CommandTable` and `Queries` a `QueryTable`. The commands are known before any
 * installation is open, because scripts, shift files and records are read without one.
 */
export interface Subsystem<Parts, Commands, Queries> {
  commands: Commands;
  /** The kinds of remedy that its needs offer. Shift files are checked against them. */
  remedies?: RemedyTable;
  /** What a shift file can ask about it. */
  conditions?: Phrase[];
  /** Builds its machines from the database, and changes nothing in it. */
  open(surroundings: Surroundings): {
    /** What its commands act on. */
    parts: Parts;
    queries: Queries;
    fittings: Fittings[];
  };
}

/** What a subsystem is opened in. */
export interface Surroundings {
  os: Os;
  /** Those of every subsystem. The list is whole once all of them are open. */
  fittings: readonly Fittings[];
  /** Gives a command in a person's place. `by` says in the journal who gave it, or why. */
  perform(command: Command, by: string): Outcome;
}

/** What a subsystem, or one part of a large one, adds to the installation. */
export interface Fittings {
  /** What `PGM=` finds when no library of the job's has the name. */
  programs?: Record<string, Program>;
  /** What FORTRAN programs can call. */
  fortran?: FortranLibrary;
  /** What can be typed at the systems' consoles. */
  consoleCommands?: ConsoleCommand[];
  /** Other keyboards that `NAME> text` types at. */
  keyboards?: LineKeyboard[];
  /** What `fail` and `repair` take, with the ways in which each can fail. */
  devices?(): Device[];
  /** What waits for a person now. */
  needs?(): Need[];
  /** What the relief operator could do now. */
  chores?(): Chore[];
  /** By their word in the script line `show WHAT NAME`. */
  displays?: Record<string, Subject<string[]>>;
  /** By their word in the script line `save WHAT NAME to FILE`. A window saves the same bytes. */
  files?: Record<string, Subject<Uint8Array>>;
  /** The topics that its queries follow. */
  topics?: TopicTable;
  /** Takes up the work that the database holds. Every start is a start after a power cut. */
  start?(): void;
}

/** A keyboard that takes whole lines. What it prints goes in the log under its name. */
export interface LineKeyboard {
  readonly name: string;
  /** Whether it can take this line now. A script lets time pass until it can, or until idle. */
  ready(text: string): boolean;
  type(text: string): Outcome;
}

/** A kind of thing that a script can show or save. */
export interface Subject<T> {
  /** How its name is written in a usage line: `BIN`, or `[CIRCUIT]` if it may be left out. */
  operand: string;
  /** `name` is in capitals. Null if there is no such thing. */
  of(name: string): T | null;
}

/** Two subsystems as one. The first is opened and started first. */
export function joined<P1, C1, Q1, P2, C2, Q2>(
  first: Subsystem<P1, C1, Q1>,
  second: Subsystem<P2, C2, Q2>,
): Subsystem<P1 & P2, C1 & C2, Q1 & Q2> {
  return {
    commands: { ...first.commands, ...second.commands },
    remedies: { ...first.remedies, ...second.remedies },
    conditions: [...(first.conditions ?? []), ...(second.conditions ?? [])],
    open(surroundings) {
      const [one, other] = [first.open(surroundings), second.open(surroundings)];
      return {
        parts: { ...one.parts, ...other.parts },
        queries: { ...one.queries, ...other.queries },
        fittings: [...one.fittings, ...other.fittings],
      };
    },
  };
}

export function keyboardNamed(
  fittings: readonly Fittings[],
  name: string,
): LineKeyboard | undefined {
  return fittings.flatMap(({ keyboards = [] }) => keyboards).find((one) => one.name === name);
}
