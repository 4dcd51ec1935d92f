/** Operator scripts, as a host sees them. */

export { parseLine, SCRIPT_VERBS } from './parse';
export { ScriptPlayer, scriptFailure, unreadableLine } from './player';
export { runDecks } from './run-decks';
export type { ScriptIo } from './script-io';
