import { Abend } from '../../os/abend';
import type { Core } from '../hardware/core';
import { DATA_TRACKS, recordsPerTrack, TRACK_BYTES } from '../hardware/geometry';

export const DD_NAMES = ['DSET1', 'DSET2'] as const;

/** The most records that a drum can hold, however short they are. */
const MAX_RECORDS = DATA_TRACKS * recordsPerTrack(1);

/** The array DIM of Table I. */
export interface Dimensions {
  /** KCORE */
  readonly planesInCore: number;
  /** NREC: the records of half a plane. */
  readonly records: number;
  /** RECLEN */
  readonly recordBytes: number;
  /** TNREC: the records on each drum. */
  readonly totalRecords: number;
}

/** The addresses of the arrays that both routines take, and keep from their first call. */
export interface Arrays {
  readonly dim: number;
  readonly variables: number;
  readonly table: number;
}

export function readDimensions(core: Core, dim: number, routine: string): Dimensions {
  const component = (index: number, name: string, most: number): number => {
    const value = core.integer(dim + 4 * (index - 1));
    if (value >= 1 && value <= most) return value;
    const cause = `${routine} was given ${value} as DIM(${index}), ${name}, which must be from 1 to ${most}`;
    throw new Abend('S013', cause);
  };
  const totalRecords = component(4, 'the records on each drum', MAX_RECORDS);
  return {
    planesInCore: component(1, 'the planes in core', MAX_RECORDS),
    records: component(2, 'the records in half a plane', totalRecords),
    recordBytes: component(3, 'the record length in bytes', TRACK_BYTES),
    totalRecords,
  };
}
