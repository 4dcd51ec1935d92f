// A state on the host: little-endian float32, eight values a point, i fastest, then j, then k.
import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import {
  formatMesh,
  type Mesh,
  type PlaneSource,
  POINT_WORDS,
  pointCount,
} from '../../core/drums/standalone';
import { CliError, onFile } from './errors';
import { readInputFile, writeOutputFile } from './files';

const VARIABLES = ['RHO', 'VX', 'VY', 'VZ', 'BX', 'BY', 'BZ', 'TEM'];

/** The first value that the equations cannot take, in words. Null if there is none. */
export function flawIn(state: Float32Array, [ni, nj]: Mesh): string | null {
  for (let at = 0; at < state.length; at++) {
    const value = state[at]!;
    if (Number.isFinite(value) && (at % POINT_WORDS !== 0 || value > 0)) continue;
    const point = Math.floor(at / POINT_WORDS);
    const place = [point % ni, Math.floor(point / ni) % nj, Math.floor(point / ni / nj)];
    return `${VARIABLES[at % POINT_WORDS]} is ${value} at point (${place.join(', ')})`;
  }
  return null;
}

export function readState(path: string, mesh: Mesh): PlaneSource {
  const wanted = pointCount(mesh) * POINT_WORDS * 4;
  const wrongSize = (size: number): CliError =>
    new CliError(
      `${path}: has ${size} bytes, and a ${formatMesh(mesh)} mesh of float32 needs ${wanted}`,
    );
  const found = existsSync(path) ? statSync(path) : null;
  if (found?.isFile() && found.size !== wanted) throw wrongSize(found.size);
  const bytes = readInputFile(path, wanted);
  if (bytes.length !== wanted) throw wrongSize(bytes.length);
  const state = new Float32Array(bytes.buffer, bytes.byteOffset, wanted / 4);
  const flaw = flawIn(state, mesh);
  if (flaw) throw new CliError(`${path}: ${flaw}; every value must be finite, and RHO above 0`);
  return (k, plane) => plane.set(state.subarray(k * plane.length, (k + 1) * plane.length));
}

/** This is checked before the run, so that a long one is not made for nothing. */
export function checkWritable(path: string): void {
  onFile(path, () => {
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
      throw new Error('it is a folder, not a file');
    accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
  });
}

export function writeState(path: string, { buffer, byteOffset, byteLength }: Float32Array): void {
  writeOutputFile(path, new Uint8Array(buffer, byteOffset, byteLength));
}
