/** A slice through one field, decoded from what is recorded on the drums' tracks. */

import type { QueryArguments } from '../../protocol';
import { TRINITY_FIELDS, type TrinityField, type TrinitySliceView } from '../contract';
import type { Picture } from '../drums';
import { recordsPerTrack } from '../hardware/geometry';
import { POINT_BYTES } from '../kernel/generate';
import { planeBytes } from '../trinity/mesh';

const AXES = ['x', 'y', 'z'];
/** Where each vector's three components start among a point's variables. */
const VELOCITY = 1;
const MAGNETIC = 4;

type Place = number[];
type Sampler = (place: Place, variable: number) => number;

function sampler({ run, layout, dataSets }: Picture): Sampler {
  const { mesh } = run.parameters;
  const { records, recordBytes } = layout;
  const halfBytes = planeBytes(mesh) / 2;
  const perTrack = recordsPerTrack(recordBytes);
  const views = dataSets.map(() => new Map<number, DataView | null>());
  const recordOf = (half: number, index: number): DataView | null => {
    const { unit, firstTrack } = dataSets[half]!;
    const track = firstTrack + Math.floor(index / perTrack);
    const data = unit.drum.tracks[track]![(index % perTrack) + 1]?.data;
    if (!data || track === unit.drum.badTrack) return null;
    return new DataView(data.buffer, data.byteOffset, data.length);
  };
  return ([i, j, k], variable) => {
    const at = (j! * mesh[0] + i!) * POINT_BYTES + 4 * variable;
    const half = at < halfBytes ? 0 : 1;
    const index = k! * records + Math.floor((at % halfBytes) / recordBytes);
    const known = views[half]!;
    if (!known.has(index)) known.set(index, recordOf(half, index));
    return known.get(index)?.getFloat32(at % recordBytes, true) ?? NaN;
  };
}

function fieldAt(picture: Picture, field: TrinityField, normal: number): (place: Place) => number {
  const { mesh } = picture.run.parameters;
  const sample = sampler(picture);
  if (field === 'speed' || field === 'field') {
    const first = field === 'speed' ? VELOCITY : MAGNETIC;
    return (at) => Math.hypot(sample(at, first), sample(at, first + 1), sample(at, first + 2));
  }
  if (field === 'current' || field === 'vorticity') {
    const first = field === 'vorticity' ? VELOCITY : MAGNETIC;
    const [a, b] = [(normal + 1) % 3, (normal + 2) % 3];
    const slope = (at: Place, along: number, component: number): number => {
      const side = mesh[along]!;
      const hi = sample(at.with(along, (at[along]! + 1) % side), first + component);
      return (hi - sample(at.with(along, (at[along]! + side - 1) % side), first + component)) / 2;
    };
    return (at) => slope(at, a, b) - slope(at, b, a);
  }
  const variable = Object.keys(TRINITY_FIELDS).indexOf(field);
  return (at) => sample(at, variable);
}

export function sliceView(
  picture: Picture,
  { field, axis, depth }: QueryArguments<'trinitySlice'>,
): TrinitySliceView {
  const { mesh } = picture.run.parameters;
  const normal = AXES.indexOf(axis);
  const [across, up] = [0, 1, 2].filter((other) => other !== normal) as [number, number];
  const [width, height, slices] = [mesh[across]!, mesh[up]!, mesh[normal]!];
  const index = Math.round(depth * (slices - 1));
  const valueAt = fieldAt(picture, field, normal);
  const place = [index, index, index];
  const values = new Float32Array(width * height).map((_, at) => {
    place[across] = at % width;
    place[up] = Math.floor(at / width);
    return valueAt(place);
  });
  return { name: picture.run.name, width, height, index, slices, values };
}
