/** The whole installation, as a host sees it. */

export { DATABASE_FILE } from '../store/admit';
export { StoreError } from '../store/store-error';
export { type Installation, openInstallation, type Operable } from './installation';
export { commandSchema, formatCommand } from './subsystems';
