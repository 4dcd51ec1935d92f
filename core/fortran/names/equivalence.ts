import { type Diagnostics, type Position, SourceError } from '../diagnostics';
import { ITEM_BYTES } from '../io/api';
import type { Reference } from '../syntax/tree';
import { evaluate } from './constants';
import { extend, type Meaning, type Scope } from './scope';

const COMPLAINT = 'EQUIVALENCE ALLOCATION ERRORS';

/** Variables that lie together, each with its offset from an origin that they share. */
interface Cluster {
  readonly at: Position;
  readonly offsets: Map<Meaning, number>;
}

/**
 * The distance in bytes from a variable's start to an element with constant subscripts. One subscript
 * may stand for several, counting through the whole array.
 */
export function elementOffset(
  reference: Reference,
  scope: Scope,
  known?: ReadonlyMap<string, number>,
): number {
  const { name, args } = reference;
  if (!args) return 0;
  const dimensions = scope.dimensionsOf(scope.find(reference));
  if (dimensions.length === 0) throw undimensioned(reference);
  if (args.length !== 1) checkSubscriptCount(reference, dimensions.length);
  const index = args.reduceRight((outer, subscript, dimension) => {
    const value = evaluate(subscript, known);
    if (value === null) {
      throw new SourceError(
        subscript.at,
        'SUBSCRIPT',
        'This subscript must be an integer constant.',
      );
    }
    return outer * dimensions[dimension]! + value - 1;
  }, 0);
  return index * ITEM_BYTES[scope.typeOf(name)];
}

export function undimensioned({ name, at }: Reference): SourceError {
  return new SourceError(at, 'UNDIMENSIONED', `${name} has a subscript but no dimensions.`);
}

export function checkSubscriptCount({ name, at, args }: Reference, wanted: number): void {
  if (args?.length === wanted) return;
  const message = `${name} needs ${wanted} subscript${wanted === 1 ? '' : 's'}.`;
  throw new SourceError(at, 'SUBSCRIPT', message);
}

export function placeEquivalences(
  groups: readonly Reference[][],
  scope: Scope,
  diagnostics: Diagnostics,
): void {
  const clusters = new Map<Meaning, Cluster>();

  const find = (reference: Reference) => {
    const meaning = scope.use(reference, 'variable');
    if (meaning.pointer) {
      const message = `${meaning.name} is an argument, so it cannot be in EQUIVALENCE.`;
      throw new SourceError(reference.at, 'ID CONFLICT', message);
    }
    const cluster = clusters.get(meaning) ?? { at: reference.at, offsets: new Map([[meaning, 0]]) };
    clusters.set(meaning, cluster);
    return { cluster, offset: cluster.offsets.get(meaning)! + elementOffset(reference, scope) };
  };

  const join = (first: Reference, other: Reference) => {
    const [small, large] = [find(first), find(other)].sort(
      (a, b) => a.cluster.offsets.size - b.cluster.offsets.size,
    );
    const shift = large!.offset - small!.offset;
    if (small!.cluster === large!.cluster) {
      if (shift === 0) return;
      throw new SourceError(other.at, COMPLAINT, `${other.name} cannot be in two places at once.`);
    }
    for (const [meaning, offset] of small!.cluster.offsets) {
      large!.cluster.offsets.set(meaning, offset + shift);
      clusters.set(meaning, large!.cluster);
    }
  };

  for (const group of groups) {
    diagnostics.attempt(() => group.slice(1).forEach((other) => join(group[0]!, other)));
  }
  for (const cluster of new Set(clusters.values()))
    diagnostics.attempt(() => place(cluster, scope));
}

function place({ at, offsets }: Cluster, scope: Scope): void {
  const members = [...offsets];
  const lowest = members.reduce((least, [, offset]) => Math.min(least, offset), Infinity);
  const anchor = members.find(([meaning]) => meaning.location);
  const start = anchor?.[0].location ?? extend(scope.arrays, 0, 8);
  const { area } = start;
  const origin = start.offset - (anchor?.[1] ?? lowest);
  if (origin + lowest < 0) {
    throw new SourceError(at, COMPLAINT, 'This would make COMMON longer at its beginning.');
  }
  for (const [meaning, distance] of members) {
    const offset = origin + distance;
    if (
      meaning.location &&
      (meaning.location.area !== area || meaning.location.offset !== offset)
    ) {
      const message = `${anchor![0].name} and ${meaning.name} have their own places in COMMON.`;
      throw new SourceError(at, COMPLAINT, message);
    }
    meaning.location = { area, offset };
    area.sizeBytes = Math.max(area.sizeBytes, offset + scope.sizeOf(meaning));
  }
}
