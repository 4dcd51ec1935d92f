/** The whole installation, as a host sees it. */

export { DATABASE_FILE } from '../store/admit';
export { StoreError } from '../store/store-error';
export { type Installation, openInstallation, type Witness } from './installation';
export { commandSchema, formatCommand } from './subsystems';
