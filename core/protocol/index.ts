export * from './bridge';
export * from './commands';
export * from './queries';
export * from './site';
export * from './time';
export * from './views';
