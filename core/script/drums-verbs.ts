import { command, type Verb } from './line';

export const DRUMS_VERBS: Record<string, Verb> = {
  trinity: [
    'trinity [MESH=60X80X48,STEPS=200,...]',
    'Punch and submit a TRINITY job',
    [/^(.{0,400})$/, (parameters) => command({ type: 'trinity', parameters })],
  ],
};
