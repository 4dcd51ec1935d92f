/** The mesh, and how its planes are cut into records (section 4). */

import { DATA_TRACKS, recordsPerTrack, TRACK_BYTES } from '../hardware/geometry';
import { POINT_BYTES } from '../kernel/generate';

/** NI, NJ and NK. */
export type Mesh = readonly [number, number, number];

/** RHO, VX, VY, VZ, BX, BY, BZ and TEM. */
export const POINT_WORDS = POINT_BYTES / 4;
export const BUFFER_PLANES = 4;
/** The variables of this many points take a gigabyte. */
export const MAX_POINTS = 2 ** 25;
const MAX_SIDE = 16_384;
/** Chains of these lengths never cross the end of an eight-track cylinder. */
const CHAIN_LENGTHS = [1, 2, 4, 8];

export const formatMesh = (mesh: Mesh): string => mesh.join('x');
export const planeBytes = ([ni, nj]: Mesh): number => ni * nj * POINT_BYTES;
export const pointCount = ([ni, nj, nk]: Mesh): number => ni * nj * nk;

/** A mesh that is not one, or does not fit. The message says why. */
export class MeshError extends Error {}

export function parseMesh(text: string): Mesh {
  const sides = /^(\d+)[x×*](\d+)[x×*](\d+)$/i.exec(text.trim())?.slice(1).map(Number);
  if (!sides) throw new MeshError('a mesh is three numbers of points, as in 60x80x48');
  if (sides.some((side) => side < 2 || side % 2 !== 0))
    throw new MeshError(
      'each side must be even and at least 2, for the leapfrog to close on itself',
    );
  const mesh = sides as unknown as Mesh;
  if (pointCount(mesh) > MAX_POINTS || sides.some((side) => side > MAX_SIDE))
    throw new MeshError(`a mesh may have ${MAX_POINTS} points, and ${MAX_SIDE} along a side`);
  return mesh;
}

export interface Layout {
  /** NREC: the records of half a plane. */
  readonly records: number;
  readonly recordBytes: number;
  /** The tracks that the mesh takes on each drum. */
  readonly tracks: number;
}

/** Throws a MeshError if the mesh does not fit on the drums. */
export function layoutOf(mesh: Mesh): Layout {
  const [, , planes] = mesh;
  const refuse = (why: string): MeshError =>
    new MeshError(`${formatMesh(mesh)} does not fit the drums: ${why}`);
  if (planes < BUFFER_PLANES)
    throw refuse(
      `the rotating buffer needs at least ${BUFFER_PLANES} planes, and it has ${planes}`,
    );
  const halfBytes = planeBytes(mesh) / 2;
  const records = CHAIN_LENGTHS.find((count) => halfBytes / count <= TRACK_BYTES);
  if (!records) {
    throw refuse(
      `half a plane is ${halfBytes} bytes, and a chain cannot leave its cylinder of 8 tracks of ${TRACK_BYTES}`,
    );
  }
  const recordBytes = halfBytes / records;
  const tracks = Math.ceil((planes * records) / recordsPerTrack(recordBytes));
  if (tracks > DATA_TRACKS) {
    throw refuse(
      `its ${planes} planes need ${tracks} tracks on each drum, and a drum has ${DATA_TRACKS} besides cylinder 0`,
    );
  }
  return { records, recordBytes, tracks };
}
