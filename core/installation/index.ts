/** The whole installation, as a host sees it. */

export { StoreError } from '../store/store-error';
export { type Installation, openInstallation } from './installation';
export { runDecks } from './run-decks';
export { playScript, ScriptPlayer } from './script/player';
export { ScriptError, type ScriptIo } from './script/script-io';
