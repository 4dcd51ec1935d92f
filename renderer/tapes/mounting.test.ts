import { expect, test } from 'vitest';
import type { DriveView, ReelView } from '../../core/protocol';
import { likelyDrive } from './mounting';

const drive = (unit: string, place: DriveView['place'], more: Partial<DriveView> = {}) =>
  ({ unit, place, tracks: 7, online: true, ...more }) as DriveView;
const REEL = { volser: 'B00101', tracks: 7 } as ReelView;

test('a backup reel that waits to be read goes upstairs, even if a job wants it for the next copy', () => {
  const drives = [
    drive('182', 'downstairs'),
    drive('1C0', 'long-line', { wanted: { volser: 'B00101', ring: true } }),
    drive('280', 'upstairs'),
  ];
  expect(likelyDrive(REEL, drives, true)?.unit).toBe('280');
  expect(likelyDrive(REEL, drives, false)?.unit).toBe('1C0');
});
