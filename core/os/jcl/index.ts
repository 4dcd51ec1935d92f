export { convertJob } from './convert';
export type * from './model';
export { splitJobs } from './split';
export type { SystemLibraries } from './expand';
