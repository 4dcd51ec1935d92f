/** What `nightshift trinity` may import. None of it opens an installation, so the command starts quickly. */

export {
  formatMesh,
  layoutOf,
  type Mesh,
  MeshError,
  POINT_WORDS,
  pointCount,
} from './trinity/mesh';
export { DEFAULTS, READERS, ValueError } from './trinity/parameters';
export { runTrinity } from './trinity/standalone';
export { type PlaneSource, startingState, USUAL_DIFFUSIVITY } from './trinity/starts';
export { cpuUsOf } from './trinity/sweep';
