import type { Command, Outcome } from '../protocol';

/** The ways in which a person reaches a subsystem, besides the systems' own consoles. */
export interface Frontage {
  terminals?: LineKeyboard[];
  /** Carries out a command of its own, and journals it if it should be. Gives null for any other. */
  perform?(command: Command): Outcome | null;
  /** By their word in `show WHAT NAME`. */
  displays?: Record<string, Product<string[]>>;
  /** By their word in `save WHAT NAME to FILE`. A window saves the same bytes. */
  files?: Record<string, Product<Uint8Array>>;
}

/** A keyboard that `NAME> text` types at. What it prints goes in the log under its name. */
export interface LineKeyboard {
  readonly name: string;
  /** Whether it can take this line now. A script lets time pass until it can, or until idle. */
  ready(text: string): boolean;
  type(text: string): Outcome;
}

export interface Product<T> {
  /** How its name is written in a usage line: `BIN`, or `[CIRCUIT]` if it may be left out. */
  operand: string;
  /** `name` is in capitals. Null if there is no such thing. */
  of(name: string): T | null;
}
