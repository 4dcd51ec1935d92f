import { createHash } from 'node:crypto';
import type { Need } from '../../protocol';
import type { Centre } from '../../testing/centre';
import type { TrinityRunView } from '../contract';
import type { Mesh } from '../trinity/mesh';
import { startingState } from '../trinity/starts';
import { calculate } from './states';

/** Half a plane of it is two chained records. */
export const MESH: Mesh = [36, 40, 6];

export function trinityDeck(cards = '', { name = 'MHD', jobClass = 'D', dds = '' } = {}): string {
  return `//${name} JOB ,CLASS=${jobClass}
//RUN EXEC TRINITY,RUN=TEST
${dds}//GO.SYSIN DD *
 MESH=${MESH.join('X')},STEPS=12,CHECKPOINT=4,HISTORY=2
 ${cards}
/*`;
}

/** The checksum of the same calculation made in core, with no drums and no job. */
export function inCoreDigest(steps = 12, mesh = MESH): string {
  const physics = { dt: 0.25, nu: 0.1, eta: 0.1, kappa: 0.1 };
  const source = startingState('vortex', mesh, physics.dt);
  const { state } = calculate({ mesh, source, steps, ...physics, inCore: true });
  return createHash('sha256').update(state).digest('hex');
}

export const runOf = ({ installation }: Centre): TrinityRunView =>
  installation.query('drums', {}).runs[0]!;

export const needOf = ({ installation }: Centre, id: string): Need | undefined =>
  installation.query('needs', {}).find((need) => need.id === id);

export function remedy(centre: Centre, id: string, index = 0): void {
  for (const command of needOf(centre, id)!.remedies[index]!.commands)
    centre.installation.execute(command);
  centre.play('wait idle');
}
