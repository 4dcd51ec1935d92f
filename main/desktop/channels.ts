/** Every IPC channel. The preload script bundles this file, so it imports nothing. */
export const CHANNELS = {
  command: 'nightshift:command',
  query: 'nightshift:query',
  request: 'nightshift:request',
  event: 'nightshift:event',
} as const;
