/** The fixed equipment of the installation, under the names that commands and views use. */

export const MODEL_195S = ['SY1', 'SY2', 'SY3'] as const;
export type Model195 = (typeof MODEL_195S)[number];

/** The systems that take jobs from the shared HASP queue. M91 takes class D alone. */
export const DOWNSTAIRS = [...MODEL_195S, 'M91'] as const;
export type DownstairsSystem = (typeof DOWNSTAIRS)[number];

/** The 360/40s that have a channel-to-channel adapter. */
export const ADAPTER_40S = ['SYS2', 'SYS4'] as const;
export type Adapter40 = (typeof ADAPTER_40S)[number];

export const UPSTAIRS = ['SYS1', 'SYS2', 'SYS3', 'SYS4'] as const;
export type UpstairsSystem = (typeof UPSTAIRS)[number];

export const SYSTEMS = [...DOWNSTAIRS, ...UPSTAIRS] as const;
export type SystemName = (typeof SYSTEMS)[number];

export const SYSTEM_MODELS: Record<SystemName, string> = {
  SY1: '360/195',
  SY2: '360/195',
  SY3: '360/195',
  M91: '360/91',
  SYS1: '360/40',
  SYS2: '360/40',
  SYS3: '360/30',
  SYS4: '360/40',
};

/** The terminals on the Dataway. */
export const TERMINALS = ['TTY1', 'TTY2', 'T4002', 'GT40'] as const;
export type TerminalName = (typeof TERMINALS)[number];

/** Not a console: the journal of what is done with the hands. */
export const ROOM = 'ROOM';

/** The 195 Monitor version that talks to each 40. */
export const MONITOR_FOR = { SYS2: 'MON2', SYS4: 'MON4' } as const;
export type MonitorVersion = (typeof MONITOR_FOR)[Adapter40];

export const CODE_PAGES = ['037', '500', '1047'] as const;
export type CodePage = (typeof CODE_PAGES)[number];

export const KCRT_ROWS = 32;
export const KCRT_COLUMNS = 84;

/** Narrows a name to one of the lists above. */
export function isOneOf<T extends string>(names: readonly T[], name: string): name is T {
  return (names as readonly string[]).includes(name);
}
