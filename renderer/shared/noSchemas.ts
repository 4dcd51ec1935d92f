/**
 * Stands for zod in the windows' build. core/protocol declares its schemas as it loads, but only the
 * main process checks messages, so a window need not wait for them to be built.
 */
export const z: unknown = new Proxy(() => {}, {
  apply: () => z,
  get(_target, key) {
    if (/parse/i.test(String(key))) throw new Error('A window has no schemas.');
    return z;
  },
});
