import { command, type Verb, withFile } from './line';

export const NORD_VERBS: Record<string, Verb> = {
  nord: [
    'nord load VOLSER [ring], nord online|offline|break|tear, or nord import FILE as "NAME"',
    "Handle the NORD's tape unit, BREAK key and paper, or give it a file",
    [
      /^load\s+(\S{1,16})(\s+ring)?$/i,
      (volser, ring) => command({ type: 'nord-load', volser, ring: Boolean(ring) }),
    ],
    [
      /^(on|off)line$/i,
      (state) => command({ type: 'nord-online', on: state.toLowerCase() === 'on' }),
    ],
    [/^break$/i, () => command({ type: 'nord-break' })],
    [/^tear$/i, () => command({ type: 'nord-tear' })],
    [
      /^import\s+(.*\S)\s+as\s+(\S{1,64})$/i,
      (path, name) => withFile(path, (file, bytes) => ({ type: 'nord-import', file, name, bytes })),
    ],
  ],
};
