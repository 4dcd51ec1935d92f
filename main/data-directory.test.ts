import { expect, test } from 'vitest';
import { dataDirectory } from './data-directory';

test.each([
  ['linux', {}, '/home/zoé', '/home/zoé/.local/share/nightshift'],
  ['linux', { XDG_DATA_HOME: '/data' }, '/home/zoé', '/data/nightshift'],
  ['linux', { XDG_DATA_HOME: 'relative' }, '/home/zoé', '/home/zoé/.local/share/nightshift'],
  ['linux', { NIGHTSHIFT_DATA: '/my centre', XDG_DATA_HOME: '/data' }, '/home/zoé', '/my centre'],
  ['darwin', {}, '/Users/zoé', '/Users/zoé/Library/Application Support/Nightshift'],
  ['win32', { APPDATA: 'D:\\Roaming' }, 'C:\\Users\\zoé', 'D:\\Roaming\\Nightshift'],
  ['win32', {}, 'C:\\Users\\zoé', 'C:\\Users\\zoé\\AppData\\Roaming\\Nightshift'],
] as const)('on %s with %o', (platform, env, home, expected) => {
  expect(dataDirectory({ platform, env, home })).toBe(expected);
});
