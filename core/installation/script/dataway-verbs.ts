import type { Verb } from './line';

export const DATAWAY_VERBS: Record<string, Verb> = {};
