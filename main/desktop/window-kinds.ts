/** Each kind of window: its name, its size and its place on the screen. */

import { SYSTEM_MODELS, SYSTEMS, type SystemName, type WindowKind } from '../../core/protocol';

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

interface KindSpec {
  title: string;
  /** Outer sizes. A screen that is too small shrinks them, down to `least`. */
  size: [width: number, height: number];
  least: [width: number, height: number];
  /** How much of the spare room lies to the left of the window and above it, from 0 to 1. */
  anchor: [x: number, y: number];
  /** The most of the screen's width that it takes at first, where it has to share. */
  widthShare?: number;
}

/**
 * The room takes the top left. A console and the KCRT stand side by side along the bottom, where on
 * a laptop they leave the top of the room in view and on a larger screen nearly all of it.
 */
export const KINDS: Record<WindowKind, KindSpec> = {
  room: { title: 'Machine room', size: [1366, 740], least: [900, 560], anchor: [0, 0] },
  console: {
    title: 'Console',
    size: [900, 440],
    least: [600, 340],
    anchor: [0, 1],
    widthShare: 0.55,
  },
  kcrt: {
    title: 'KCRT display',
    size: [720, 520],
    least: [520, 380],
    anchor: [1, 1],
    widthShare: 0.45,
  },
  reader: { title: 'Card reader', size: [1060, 700], least: [760, 480], anchor: [0.4, 0.4] },
  listings: { title: 'Job listings', size: [1240, 720], least: [800, 460], anchor: [0.5, 0.5] },
  tapes: {
    title: 'Tape drives and library',
    size: [1100, 700],
    least: [760, 480],
    anchor: [0.6, 0.6],
  },
  browser: {
    title: 'Packs and data sets',
    size: [1100, 700],
    least: [760, 480],
    anchor: [0.7, 0.7],
  },
};

/** Far enough to leave the title bar of the console behind in view. */
const CASCADE_PX = 32;

export function consoleTitle(system: SystemName): string {
  return `${system} console (${SYSTEM_MODELS[system]})`;
}

/** A console asked for with no system is the first 195's. */
export function consoleSystem(target: string | undefined): SystemName {
  const system = SYSTEMS.find((name) => name === (target ?? SYSTEMS[0]));
  if (!system) throw new Error(`There is no console named ${target}.`);
  return system;
}

/** Where a new window goes, when `siblings` of its kind are open already. */
export function placeWindow(kind: WindowKind, workArea: Box, siblings: number): Box {
  const { size, least, anchor, widthShare = 1 } = KINDS[kind];
  const width = Math.max(least[0], Math.min(size[0], Math.floor(workArea.width * widthShare)));
  const height = Math.max(least[1], Math.min(size[1], workArea.height));
  const offset = (spare: number, share: number): number => {
    const towardsMiddle = (share > 0.5 ? -CASCADE_PX : CASCADE_PX) * siblings;
    return Math.max(0, Math.min(spare, Math.round(spare * share) + towardsMiddle));
  };
  return {
    x: workArea.x + offset(workArea.width - width, anchor[0]),
    y: workArea.y + offset(workArea.height - height, anchor[1]),
    width,
    height,
  };
}
