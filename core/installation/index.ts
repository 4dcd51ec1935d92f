/** The whole installation, as a host sees it. */

export { DATABASE_FILE } from '../store/admit';
export { StoreError } from '../store/store-error';
export { type Installation, openInstallation, type Operable } from './installation';
export { runDecks } from '../script/run-decks';
export { SCRIPT_VERBS } from '../script/parse';
export { playScript, ScriptPlayer } from '../script/player';
export { ScriptError, type ScriptIo } from '../script/script-io';
