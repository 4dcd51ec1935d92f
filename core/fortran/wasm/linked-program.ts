/** What the linker tells the code generator, and what the generated code tells the run time. */

import type { CallEffect, Location, Place, Request, Routine } from '../ir';

/** Something that can be called by name. */
export type Procedure = {
  readonly name: string;
  /** What stands for it when it is passed as an argument. */
  readonly number: number;
} & (
  | { readonly kind: 'compiled'; readonly routine: number; readonly entry: number }
  | { readonly kind: 'supplied' }
);

export interface LinkedProgram {
  readonly routines: readonly Routine[];
  readonly procedures: ReadonlyMap<string, Procedure>;
  /** Its arithmetic stops for the host at an error, which may call any subprogram. */
  readonly hasErrorExits: boolean;
  addressOf(location: Location): number;
}

/** A point in the code that the host may need to know about. Waypoint 0 stands for the host itself. */
export interface Waypoint {
  readonly routine: number;
  readonly place: Place;
  readonly request?: Request;
  readonly call?: CallEffect;
}

/** A routine that is resumed here returns at once, having made the engine compile it. */
export const NO_ENTRANCE = -1;

/** The program is more than an engine accepts. */
export class TooLarge extends Error {}
