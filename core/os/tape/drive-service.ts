import { type Command, type Need, type Remedy, SECOND } from '../../protocol';
import { cancelRemedy } from '../hasp/remedies';
import { repairRemedy } from '../operator/faults';
import type { Chore, Device } from '../operator/registrations';
import { osRemedy } from '../operator/remedy-kinds';
import type { Os } from '../os';
import type { MountRequest } from './drives';

/** Finding a reel in the rack and threading it. */
const MOUNT_US = 30 * SECOND;

type Prospect = { mount: Command } | { obstacle: string };

/** The command that meets a mount request, or what stands in its way. */
function prospect(os: Os, { drive, volser, ring }: MountRequest): Prospect {
  const reel = volser ? os.reels.find(volser) : os.reels.spareScratch();
  if (!reel)
    return { obstacle: `The tape library has no such reel: import an image as ${volser}.` };
  if (drive.failed) return { obstacle: `Drive ${drive.unit} has failed and no other is free.` };
  const elsewhere = os.drives.find(reel.unit);
  if (elsewhere?.open) return { obstacle: `${elsewhere.user?.name} is using that reel.` };
  const objection = ring && os.drives.writeObjection(reel.volser, drive.user!.jobNumber);
  if (objection) return { obstacle: objection };
  return { mount: { type: 'mount', volser: reel.volser, unit: drive.unit, ring } };
}

function mountNeed(os: Os, request: MountRequest): Need {
  const { drive, volser, ring } = request;
  const { name, system, jobNumber } = drive.user!;
  const next = prospect(os, request);
  const remedies: Remedy[] = [];
  if ('mount' in next) remedies.push(osRemedy('mount', [next.mount]));
  if (drive.failed) remedies.push(repairRemedy(drive.unit));
  if (jobNumber !== null) remedies.push(cancelRemedy(system, jobNumber));
  return {
    id: `mount-${drive.unit}`,
    level: 'urgent',
    console: system,
    jobs: jobNumber === null ? [] : [jobNumber],
    title: `Mount ${volser ?? 'a scratch reel'} on drive ${drive.unit}`,
    detail:
      'obstacle' in next
        ? `${name} waits for it. ${next.obstacle}`
        : `${name} waits to ${ring ? 'write on it, so it needs its write ring' : 'read it'}.`,
    remedies,
  };
}

/** The drives as the operator meets them: things that fail, and that ask for reels. */
export function driveService(os: Os) {
  os.drives.guardWrites((volser) => {
    const { name, jobNumber } = os.reservations.absentHolder({ volser }) ?? {};
    if (!name) return null;
    return `${name} is using reel ${volser}, and was interrupted. Rerun or cancel job ${jobNumber} first.`;
  });
  return {
    devices: (): Device[] =>
      os.drives.all.map(({ model }) => ({
        name: model.unit,
        kind: 'drive',
        title: `${model.tracks}-track tape drive ${model.unit}`,
        modes: [{ name: 'not-ready', summary: 'It loses its vacuum and stops.' }],
      })),

    needs: () => [
      ...[...os.drives.requests].map((request) => mountNeed(os, request)),
      ...os.drives.all
        .filter((drive) => drive.stalled)
        .map(({ unit, user }): Need => ({
          id: `stalled-${unit}`,
          level: 'urgent',
          console: user!.system,
          jobs: user!.jobNumber === null ? [] : [user!.jobNumber],
          title: `Drive ${unit} has stopped in mid-tape`,
          detail: `${user!.name} goes on from where it was when the drive is repaired.`,
          remedies: [repairRemedy(unit)],
        })),
    ],

    chores: (): Chore[] =>
      [...os.drives.requests].flatMap((request) => {
        const next = prospect(os, request);
        const id = `mount-${request.drive.unit}-${request.volser}`;
        return 'mount' in next ? [{ id, durationUs: MOUNT_US, commands: [next.mount] }] : [];
      }),
  };
}
