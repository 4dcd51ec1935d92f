import { hurry } from '../../sim/process';
import { done, type Task } from '../../sim/task';
import type { Drums } from '../drums';
import { CHECKPOINT_MEMBER, CheckpointReader, DamagedCheckpoint } from '../trinity/checkpoint';
import { planeBytes } from '../trinity/mesh';

/** The state in a run's checkpoint, as `nightshift trinity --out` writes one. Null if it has none. */
export function savedState({ os, runs }: Drums, name: string): Uint8Array | null {
  const run = name ? runs.find(name) : runs.all[0];
  const library = run && os.dataSets.find(run.volume ?? '', run.dataSet ?? '');
  const blocks = library && os.dataSets.part(library.id, CHECKPOINT_MEMBER)?.blocks();
  if (!blocks) return null;
  const reader = new CheckpointReader({ read: () => done(blocks.next().value ?? null) });
  let state: Uint8Array | null = null;
  function* read(): Task {
    const { mesh } = (yield* reader.progress()).parameters;
    const bytes = planeBytes(mesh);
    const buffer = new ArrayBuffer(bytes * mesh[2]);
    for (let k = 0; k < mesh[2]; k++)
      yield* reader.plane(new Float32Array(buffer, k * bytes, bytes / 4));
    if ((yield* reader.digest()) === run!.digest) state = new Uint8Array(buffer);
  }
  try {
    hurry(read());
  } catch (error) {
    if (!(error instanceof DamagedCheckpoint)) throw error;
  }
  return state;
}
