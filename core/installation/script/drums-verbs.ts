import type { Verb } from './line';

export const DRUMS_VERBS: Record<string, Verb> = {};
