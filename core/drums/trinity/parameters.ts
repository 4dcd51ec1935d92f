/** TRINITY's control cards: `KEYWORD=value`, with commas or blanks between. */

import { type DeckProblem, isOneOf } from '../../protocol';
import { TRINITY_STARTS, type TrinityStart } from '../contract';
import type { Physics } from '../kernel/equations';
import { formatMesh, layoutOf, type Mesh, MeshError, parseMesh } from './mesh';
import { USUAL_DIFFUSIVITY } from './starts';

/** What decides the result of each step. */
export interface Problem extends Physics {
  readonly mesh: Mesh;
  readonly start: TrinityStart;
}

export interface Parameters extends Problem {
  readonly steps: number;
  /** The steps between checkpoints, and between lines of the history. */
  readonly checkpoint: number;
  readonly history: number;
  readonly chain: boolean;
  readonly speed: number;
}

export const MAX_STEPS = 1_000_000;
const MAX_HISTORY_LINES = 2000;
const USUAL_HISTORY_STEPS = 5;
/** Columns 73 to 80 may hold a sequence number. */
const TEXT_COLUMNS = 72;

export const DEFAULTS = {
  mesh: [60, 80, 48] as Mesh,
  start: 'vortex' as TrinityStart,
  steps: 200,
  dt: 0.25,
  checkpoint: 20,
  chain: true,
  speed: 1,
};

/** A value that its keyword cannot take. The message says what it can. */
export class ValueError extends Error {}

function number(least: number, most: number, kind: 'number' | 'whole number' = 'number') {
  return (text: string): number => {
    const value = /^[+-]?(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?$/i.test(text)
      ? Number(text.replace(/d/i, 'e'))
      : NaN;
    if (value >= least && value <= most && (kind === 'number' || Number.isInteger(value)))
      return value;
    throw new ValueError(`it must be a ${kind} from ${least} to ${most}`);
  };
}

function word<T extends string>(words: readonly T[], text: string): T {
  const lower = text.toLowerCase();
  if (isOneOf(words, lower)) return lower;
  throw new ValueError(`it must be ${words.map((one) => one.toUpperCase()).join(' or ')}`);
}

/** Each throws a ValueError or a MeshError. */
export const READERS: { [Key in keyof Parameters]: (text: string) => Parameters[Key] } = {
  mesh: parseMesh,
  start: (text) => word(TRINITY_STARTS, text),
  steps: number(0, MAX_STEPS, 'whole number'),
  dt: number(1e-6, 10),
  nu: number(0, 100),
  eta: number(0, 100),
  kappa: number(0, 100),
  checkpoint: number(1, MAX_STEPS, 'whole number'),
  history: number(1, MAX_STEPS, 'whole number'),
  chain: (text) => word(['yes', 'no'], text) === 'yes',
  speed: number(0.1, 1000),
};
const KEYWORDS = Object.keys(READERS) as (keyof Parameters)[];

function completed(given: Partial<Parameters>): Parameters {
  const { start, steps } = { ...DEFAULTS, ...given };
  const usual = USUAL_DIFFUSIVITY[start];
  const history = Math.max(USUAL_HISTORY_STEPS, Math.ceil(steps / MAX_HISTORY_LINES));
  return { ...DEFAULTS, nu: usual, eta: usual, kappa: usual, history, ...given };
}

/** A line that starts with `*` is a comment. Of two values for one keyword, the later holds. */
export function readParameters(lines: readonly string[]): {
  parameters: Parameters;
  problems: DeckProblem[];
} {
  const given: Partial<Record<keyof Parameters, unknown>> = {};
  const problems: DeckProblem[] = [];
  const places = new Map<string, { line: number; column: number }>();
  lines.forEach((text, index) => {
    if (text.startsWith('*')) return;
    for (const match of text.matchAll(/([^\s,=]*)(?:\s*=\s*([^\s,]*))?/g)) {
      const [field, name = '', value = ''] = match;
      if (!field) continue;
      const place = { line: index + 1, column: match.index + 1 };
      const keyword = name.toLowerCase();
      try {
        if (!isOneOf(KEYWORDS, keyword))
          throw new ValueError(`the keywords are ${KEYWORDS.join(', ').toUpperCase()}`);
        const read = READERS[keyword](value);
        if (keyword === 'mesh') layoutOf(read as Mesh);
        given[keyword] = read;
        places.set(keyword, place);
      } catch (error) {
        if (!(error instanceof ValueError || error instanceof MeshError)) throw error;
        const message = `${field.slice(0, 40)}: ${error.message}`;
        problems.push({ ...place, severity: 'error', message });
      }
    }
  });
  const parameters = completed(given as Partial<Parameters>);
  if (parameters.steps / parameters.history > MAX_HISTORY_LINES) {
    const message = `HISTORY=${parameters.history}: a run may write ${MAX_HISTORY_LINES} lines of history, so it must be at least ${Math.ceil(parameters.steps / MAX_HISTORY_LINES)}`;
    problems.push({ ...places.get('history')!, severity: 'error', message });
  }
  return { parameters, problems };
}

export const cardText = (card: string): string => card.slice(0, TEXT_COLUMNS);

export function problemFields({ mesh, start, dt, nu, eta, kappa }: Problem): string[] {
  const fields = { mesh: formatMesh(mesh), start, dt, nu, eta, kappa };
  return Object.entries(fields).map(([key, value]) => `${key}=${value}`.toUpperCase());
}

/** In the form that `readParameters` reads. */
export function parameterFields(parameters: Parameters): string[] {
  const { steps, checkpoint, history, chain, speed } = parameters;
  const fields = { steps, checkpoint, history, chain: chain ? 'yes' : 'no', speed };
  return [
    ...problemFields(parameters),
    ...Object.entries(fields).map(([key, value]) => `${key}=${value}`.toUpperCase()),
  ];
}
