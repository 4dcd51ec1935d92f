export type * from './api';
export { compile } from './compile';
export { link } from './link';
export { load, run } from './runtime/instance';
