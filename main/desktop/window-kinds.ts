/** Each kind of window: its size and its place on the screen. */

import { TERMINALS } from '../../core/dataway/contract';
import {
  SYSTEM_MODELS,
  SYSTEMS,
  WINDOWS,
  type SystemName,
  type WindowKind,
} from '../../core/protocol';

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

interface KindSpec {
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
  room: { size: [1366, 740], least: [900, 560], anchor: [0, 0] },
  console: {
    size: [900, 440],
    least: [600, 340],
    anchor: [0, 1],
    widthShare: 0.55,
  },
  kcrt: {
    size: [720, 520],
    least: [520, 380],
    anchor: [1, 1],
    widthShare: 0.45,
  },
  reader: { size: [1060, 700], least: [760, 480], anchor: [0.4, 0.4] },
  listings: { size: [1240, 720], least: [800, 460], anchor: [0.5, 0.5] },
  tapes: {
    size: [1100, 700],
    least: [760, 480],
    anchor: [0.6, 0.6],
  },
  browser: {
    size: [1100, 700],
    least: [760, 480],
    anchor: [0.7, 0.7],
  },
  terminal: { size: [1040, 720], least: [720, 500], anchor: [0.6, 0.3] },
  shift: { size: [400, 740], least: [360, 480], anchor: [1, 0] },
  teletype: { size: [980, 640], least: [720, 440], anchor: [0.8, 0.8] },
  fax: { size: [1100, 720], least: [720, 480], anchor: [0.9, 0.6] },
  line: { size: [1200, 700], least: [820, 480], anchor: [0.3, 0.7] },
  nord: { size: [1160, 720], least: [820, 520], anchor: [0.5, 0.4] },
  drums: { size: [1340, 728], least: [960, 600], anchor: [0.5, 0.5] },
  manual: { size: [1040, 720], least: [640, 420], anchor: [0.8, 0.2] },
};

/** Far enough to leave the title bar of the console behind in view. */
const CASCADE_PX = 32;

/** The kinds that have a window for each of several things. */
export const ONE_FOR_EACH: Partial<Record<WindowKind, readonly string[]>> = {
  console: SYSTEMS,
  terminal: TERMINALS,
};

/** Which console or terminal is meant: the first, if none is named. Null for any other kind. */
export function ownerOf(kind: WindowKind, target: string | undefined): string | null {
  const owners = ONE_FOR_EACH[kind];
  if (!owners) return null;
  const owner = target ?? owners[0]!;
  if (!owners.includes(owner)) throw new Error(`There is no ${kind} named ${target}.`);
  return owner;
}

export function windowTitle(kind: WindowKind, owner: string | null): string {
  if (kind === 'console') return `${owner} console (${SYSTEM_MODELS[owner as SystemName]})`;
  return kind === 'terminal' ? `${owner} terminal` : WINDOWS[kind].title;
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

function overlap(a: Box, b: Box): number {
  const across = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const down = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(0, across) * Math.max(0, down);
}

/** A remembered place, moved wholly onto the screen that has most of it. Null if none has any. */
export function ontoScreen(box: Box, workAreas: readonly Box[]): Box | null {
  const area = workAreas.toSorted((a, b) => overlap(box, b) - overlap(box, a))[0];
  if (!area || overlap(box, area) === 0) return null;
  const width = Math.min(box.width, area.width);
  const height = Math.min(box.height, area.height);
  return {
    x: Math.max(area.x, Math.min(box.x, area.x + area.width - width)),
    y: Math.max(area.y, Math.min(box.y, area.y + area.height - height)),
    width,
    height,
  };
}

/** The room or a screen, narrowed to stand clear of the shift's clipboard. Null if it need not be, or cannot. */
export function besideClipboard(room: Box, clipboard: Box): Box | null {
  const width = clipboard.x - room.x;
  return overlap(room, clipboard) > 0 && width >= KINDS.room.least[0] ? { ...room, width } : null;
}
