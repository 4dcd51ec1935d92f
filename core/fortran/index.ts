export type * from './api';
export { compile, compileInSlices, firstCall } from './compile';
export { fromBcd } from './syntax/bcd';
export { link, linkInSlices } from './link';
export { load, run } from './runtime/instance';
