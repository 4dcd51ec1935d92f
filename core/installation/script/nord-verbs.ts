import type { Verb } from './line';

export const NORD_VERBS: Record<string, Verb> = {};
