export * from './bridge';
export * from './commands';
export * from './listing';
export * from './products';
export * from './queries';
export * from './site';
export * from './time';
export * from './views';
