/** A session, as a host sees it. */

export { Connection } from './connection';
export { Session, type SessionOptions } from './session';
