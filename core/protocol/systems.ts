/** The fixed equipment of the installation, under the names that commands and views use. */

export const MODEL_195S = ['SY1', 'SY2', 'SY3'] as const;
export type Model195 = (typeof MODEL_195S)[number];

/** The systems that take jobs from the shared HASP queue. M91 takes class D alone. */
export const DOWNSTAIRS = [...MODEL_195S, 'M91'] as const;
export type DownstairsSystem = (typeof DOWNSTAIRS)[number];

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

/** The room's journal. It is not a console: it records what a person does by hand, such as mounting a reel. */
export const ROOM = 'ROOM';

export const CODE_PAGES = ['037', '500', '1047'] as const;
export type CodePage = (typeof CODE_PAGES)[number];

/** Narrows a name to one of the lists above. */
export function isOneOf<T extends string>(names: readonly T[], name: string): name is T {
  return (names as readonly string[]).includes(name);
}
