/** The door for `nightshift trinity`. It opens no installation, so the command starts quickly. */

export {
  formatMesh,
  layoutOf,
  type Mesh,
  MeshError,
  POINT_WORDS,
  pointCount,
} from '../drums/trinity/mesh';
export { DEFAULTS, READERS, ValueError } from '../drums/trinity/parameters';
export { runTrinity } from '../drums/trinity/standalone';
export { type PlaneSource, startingState, USUAL_DIFFUSIVITY } from '../drums/trinity/starts';
export { cpuUsOf } from '../drums/trinity/sweep';
