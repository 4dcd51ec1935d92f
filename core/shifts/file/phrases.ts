/** Everything that a shift can ask about the installation, and how it is written. */

import { TERMINALS } from '../../dataway/contract';
import type { TrinityRunView } from '../../drums/contract';
import type { TransmissionView } from '../../link/contract';
import { type JobView, ROOM } from '../../protocol';
import { ALL, type Facts, squeeze } from '../facts';

export interface Test {
  holds(facts: Facts): boolean;
  /** Why it can never make sense here, if so. */
  flaw?(facts: Facts): string | null;
}

/** The pattern is matched against capitals with single blanks. */
type Phrase = [usage: string, pattern: RegExp, make: (...fields: string[]) => Test];

/** A name in which `*` stands for any characters. */
function like(pattern: string): (name: string) => boolean {
  const [first = '', ...middle] = pattern.split('*');
  const last = middle.pop();
  if (last === undefined) return (name) => name === pattern;
  return (name) => {
    let at = name.startsWith(first) ? first.length : Infinity;
    for (const part of middle)
      at = name.includes(part, at) ? name.indexOf(part, at) + part.length : Infinity;
    return name.endsWith(last) && at <= name.length - last.length;
  };
}

const JOB_STATES: Record<string, (job: JobView) => boolean> = {
  ENTERED: () => true,
  WAITING: ({ state }) => state === 'waiting',
  HELD: ({ state }) => state === 'held',
  RUNNING: ({ state }) => state === 'running',
  ENDED: ({ state }) => state === 'ended',
  SUCCEEDED: ({ state, failed }) => state === 'ended' && !failed,
  FAILED: ({ failed }) => failed,
};

const PRODUCT_STATES: Record<string, (one: TransmissionView) => boolean> = {
  POSTED: () => true,
  WAITING: ({ state }) => state !== 'delivered' && state !== 'not-sent',
  'ON TAPE': ({ state }) => state === 'on-tape',
  DELIVERED: ({ state }) => state === 'delivered',
  'DELIVERED BY LINK': ({ state, via }) => state === 'delivered' && via === 'ctc',
  'DELIVERED BY TAPE': ({ state, via }) => state === 'delivered' && via === 'tape',
  LOST: ({ state }) => state === 'not-sent',
};

const RUN_STATES: Record<string, (run: TrinityRunView) => boolean> = {
  GOING: ({ state }) => state === 'computing' || state === 'checkpointing',
  SUSPENDED: ({ state }) => state === 'suspended',
  BROKEN: ({ state }) => state === 'broken',
  COMPLETE: ({ state }) => state === 'complete',
};

/** `job A is held`, `3 jobs WW* have ended`. */
function counted<Item>(
  noun: string,
  states: Record<string, (item: Item) => boolean>,
  all: (facts: Facts) => Item[],
  nameOf: (item: Item) => string,
): Phrase {
  const words = Object.keys(states).join('|');
  return [
    `[N] ${noun} NAME is ${words.toLowerCase()}`,
    new RegExp(`^(?:(\\d{1,5}) )?${noun.toUpperCase()}S? (\\S+) (?:IS|ARE|HAS|HAVE) (${words})$`),
    (count, pattern, state) => {
      const named = like(pattern);
      const matches = (item: Item): boolean => named(nameOf(item)) && states[state]!(item);
      return { holds: (facts) => all(facts).filter(matches).length >= Number(count || 1) };
    },
  ];
}

const device = ({ room }: Facts, name: string) =>
  room.devices.find((one) => one.name.toUpperCase() === name);

const packOrDrive = ({ room }: Facts, name: string) =>
  room.packs.find(({ volser }) => volser === name) ?? room.drives.find(({ unit }) => unit === name);

export const PHRASES: Phrase[] = [
  [
    'link is up|down',
    /^LINK IS (UP|DOWN)$/,
    (state) => ({ holds: ({ room }) => (room.link.state === 'connected') === (state === 'UP') }),
  ],
  [
    'link is up on SYSTEM',
    /^LINK IS UP ON (SY[123]|SYS[24])$/,
    (name) => ({
      holds: ({ room: { link } }) =>
        link.state === 'connected' && (link.switch?.line === name || link.switch?.system === name),
    }),
  ],
  [
    'switch selects SYSTEM',
    /^SWITCH SELECTS (SY[123]|SYS[24])$/,
    (name) => ({
      holds: ({ room: { link } }) => link.switch?.line === name || link.switch?.system === name,
    }),
  ],
  [
    'MON2|MON4|monitor is loaded in SYSTEM',
    /^(MON2|MON4|MONITOR) IS LOADED IN (SY[123]|SYS[24])$/,
    (version, name) => ({
      holds({ room: { link } }) {
        const loaded = new Map(Object.entries({ ...link.monitors195, ...link.monitors40 }));
        return version === 'MONITOR' ? Boolean(loaded.get(name)) : loaded.get(name) === version;
      },
    }),
  ],
  [
    'flags are set|clear',
    /^FLAGS ARE (SET|CLEAR)$/,
    (state) => ({ holds: ({ room }) => room.link.flagsSet === (state === 'SET') }),
  ],
  counted(
    'job',
    JOB_STATES,
    (facts) => facts.ask('jobs', { limit: ALL }),
    ({ name }) => name,
  ),
  counted(
    'product',
    PRODUCT_STATES,
    (facts) => facts.ask('transmissions', { limit: ALL }),
    ({ dataSet }) => dataSet,
  ),
  counted(
    'run',
    RUN_STATES,
    (facts) => facts.ask('drums', {}).runs,
    ({ name }) => name,
  ),
  [
    'run NAME has a checkpoint [after step N]',
    /^RUN (\S+) HAS A CHECKPOINT(?: AFTER STEP (\d{1,7}))?$/,
    (pattern, step) => ({
      holds: (facts) =>
        facts
          .ask('drums', {})
          .runs.some((run) => like(pattern)(run.name) && (run.checkpointStep ?? 0) > Number(step)),
    }),
  ],
  [
    'nord file NAME has N records',
    /^NORD FILE (\S+) HAS (\d{1,9}) RECORDS?$/,
    (pattern, count) => ({
      holds: (facts) =>
        facts
          .ask('nord', {})
          .files.filter(({ name }) => [name, name.split(':')[0]!].some(like(pattern)))
          .some(({ records }) => records === Number(count)),
    }),
  ],
  [
    'nord is at its prompt',
    /^NORD IS AT ITS PROMPT$/,
    () => ({ holds: (facts) => facts.ask('nord', {}).question?.prompt === '@' }),
  ],
  [
    'terminal NAME is free',
    new RegExp(`^TERMINAL (${TERMINALS.join('|')}) IS FREE$`),
    (wanted) => ({
      holds: (facts) =>
        facts
          .ask('dataway', {})
          .terminals.some(({ name, phase }) => name === wanted && phase === 'free'),
    }),
  ],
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
