/** Making devices fail, and repairing them. */

import {
  type DeviceView,
  type Need,
  type Outcome,
  ROOM,
  SYSTEM_MODELS,
  SYSTEMS,
} from '../../protocol';
import { PRINTERS } from '../hasp/printers';
import { READER } from '../hasp/reader';
import type { Os } from '../os';
import { repairRemedy } from './faults';
import type { Device } from './registrations';
import { announceSystem } from './system-messages';

const BAD_REEL = [
  { name: 'bad', summary: 'Its oxide flakes: it can be neither read nor written.' },
];

const allDevices = (os: Os): Device[] => os.deviceLists.flatMap((list) => list());

export function deviceViews(os: Os): DeviceView[] {
  return allDevices(os).map(({ name, kind, title, modes }) => ({
    name,
    kind,
    title,
    modes,
    fault: os.faults.of(name),
  }));
}

/** Reels can go bad too, but are too many to list among the devices. */
function findDevice(os: Os, name: string): Omit<Device, 'kind'> | undefined {
  const reel = os.reels.find(name.toUpperCase());
  return (
    allDevices(os).find((device) => device.name.toUpperCase() === name.toUpperCase()) ??
    (reel && { name: reel.volser, title: `Reel ${reel.volser}`, modes: BAD_REEL })
  );
}

function noSuchDevice(os: Os, name: string): Outcome {
  const names = allDevices(os).map((device) => device.name);
  return {
    ok: false,
    invalid: true,
    message: `There is no device or reel ${name}. The devices are ${names.join(', ')}.`,
  };
}

export function failDevice(os: Os, name: string, modeName: string | undefined): Outcome {
  const device = findDevice(os, name);
  if (!device) return noSuchDevice(os, name);
  const mode = modeName
    ? device.modes.find((one) => one.name === modeName.toLowerCase())
    : device.modes[0];
  if (!mode) {
    const modes = device.modes.map((one) => one.name).join(', ');
    return {
      ok: false,
      invalid: true,
      message: `${device.name} cannot fail as "${modeName}". Its modes are: ${modes}.`,
    };
  }
  if (os.faults.of(device.name) !== mode.name) os.faults.set(device.name, mode.name);
  return { ok: true, message: `${device.title} has a fault. ${mode.summary}` };
}

export function repairDevice(os: Os, name: string): Outcome {
  const device = findDevice(os, name);
  if (!device) return noSuchDevice(os, name);
  if (!os.faults.of(device.name)) return { ok: true, message: `${device.title} was not broken.` };
  os.faults.set(device.name, null);
  return { ok: true, message: `${device.title} is working again.` };
}

/** The systems, packs and unit-record gear as things that can fail. */
export function equipment(os: Os) {
  const jam = [{ name: 'jam', summary: 'It jams, and stops until it is repaired.' }];
  return {
    devices: (): Device[] => [
      ...SYSTEMS.map((name): Device => ({
        name,
        kind: 'system',
        title: `${name} (${SYSTEM_MODELS[name]})`,
        modes: [{ name: 'down', summary: 'A machine check stops it, and all that runs in it.' }],
      })),
      ...os.packs.all().map(({ volser }): Device => ({
        name: volser,
        kind: 'pack',
        title: `Pack ${volser}`,
        modes: [
          { name: 'offline', summary: 'Its drive stops; whatever needs it waits.' },
          { name: 'full', summary: 'It has no free space.' },
        ],
      })),
      { name: READER, kind: 'reader', title: 'The card reader', modes: jam },
      ...PRINTERS.map((name): Device => ({
        name,
        kind: 'printer',
        title: `Printer ${name}`,
        modes: jam,
      })),
    ],

    needs: () =>
      allDevices(os)
        .filter(({ name, hasOwnNeeds }) => !hasOwnNeeds && os.faults.of(name) !== null)
        .map(({ name, kind, title, modes }): Need => ({
          id: `fault-${name}`,
          level: 'advice',
          console: kind === 'system' ? name : ROOM,
          title: `${title} has failed`,
          detail: modes.find((mode) => mode.name === os.faults.of(name))?.summary ?? '',
          remedies: [repairRemedy(name)],
        })),

    start() {
      for (const name of SYSTEMS) if (os.faults.isUp(name)) announceSystem(os, name);
    },
  };
}
