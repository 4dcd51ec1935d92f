export * from './bridge';
export * from './commands';
export * from './listing';
export * from './queries';
export * from './site';
export * from './time';
export * from './views';
