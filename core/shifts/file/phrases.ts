/** What a shift can ask about the installation, and how it is written. Each subsystem adds its own. */

import { SUBSYSTEMS } from '../../installation/subsystems';
import { type JobView, ROOM } from '../../protocol';
import { ALL, counted, like, type Phrase } from '../../subsystem/conditions';
import { type Facts, squeeze } from '../facts';

const JOB_STATES: Record<string, (job: JobView) => boolean> = {
  ENTERED: () => true,
  WAITING: ({ state }) => state === 'waiting',
  HELD: ({ state }) => state === 'held',
  RUNNING: ({ state }) => state === 'running',
  ENDED: ({ state }) => state === 'ended',
  SUCCEEDED: ({ state, failed }) => state === 'ended' && !failed,
  FAILED: ({ failed }) => failed,
};

const device = ({ room }: Facts, name: string) =>
  room.devices.find((one) => one.name.toUpperCase() === name);

const packOrDrive = ({ room }: Facts, name: string) =>
  room.packs.find(({ volser }) => volser === name) ?? room.drives.find(({ unit }) => unit === name);

export const PHRASES: Phrase<Facts>[] = [
  ...(SUBSYSTEMS.conditions ?? []),
  counted(
    'job',
    JOB_STATES,
    (facts) => facts.ask('jobs', { limit: ALL }),
    ({ name }) => name,
  ),
  [
    'need "TEXT" is listed',
    /^NEED "(.+)" IS LISTED$/,
    (words) => ({
      holds: (facts) => facts.ask('needs', {}).some(({ title }) => squeeze(title).includes(words)),
    }),
  ],
  [
    'reel VOLSER has data',
    /^REEL (\S+) HAS DATA$/,
    (reel) => ({
      holds: (facts) =>
        facts
          .ask('reels', {})
          .some(({ volser, blocks, scratch }) => volser === reel && blocks > 0 && !scratch),
    }),
  ],
  [
    'data set NAME exists',
    /^DATA ?SET (\S+) EXISTS$/,
    (pattern) => ({
      holds: (facts) => facts.ask('status', {}).dataSets.some(({ name }) => like(pattern)(name)),
    }),
  ],
  [
    'reel VOLSER is on UNIT',
    /^REEL (\S+) IS ON (\S+)$/,
    (reel, name) => ({
      holds: ({ room }) => room.drives.some(({ unit, volser }) => unit === name && volser === reel),
      flaw: ({ room }) =>
        room.drives.some(({ unit }) => unit === name) ? null : `there is no drive ${name}`,
    }),
  ],
  [
    'PACK|UNIT is online',
    /^(\S+) IS ONLINE$/,
    (name) => ({
      holds: (facts) => packOrDrive(facts, name)?.online ?? false,
      flaw: (facts) => (packOrDrive(facts, name) ? null : `there is no pack or drive ${name}`),
    }),
  ],
  [
    'DEVICE is working|broken',
    /^(\S+) IS (WORKING|BROKEN)$/,
    (name, state) => ({
      holds: (facts) => (device(facts, name)?.fault === null) === (state === 'WORKING'),
      flaw: (facts) => (device(facts, name) ? null : `there is no device ${name}`),
    }),
  ],
  [
    'CONSOLE has printed "TEXT"',
    /^(\S+) HAS PRINTED "(.+)"$/,
    (name, words) => ({
      holds: (facts) => facts.printed(name === 'ANYTHING' ? undefined : name, words),
      flaw: (facts) =>
        name === 'ANYTHING' || name === ROOM || facts.hasKeyboard(name)
          ? null
          : `there is no console ${name}`,
    }),
  ],
  [
    'listing|kcrt|teletype|nord NAME shows "TEXT"',
    /^(\w+) (?:(\S+) )?SHOWS "(.+)"$/,
    (what, name, words) => ({
      holds: (facts) => squeeze(facts.shown(what, name).join('\n')).includes(words),
    }),
  ],
];
