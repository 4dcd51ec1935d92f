export type * from './api';
export { compile, compileInSlices } from './compile';
export { link, linkInSlices } from './link';
export { load, run } from './runtime/instance';
