import { describe, expect, it } from 'vitest';
import { WINDOW_KINDS } from '../../core/protocol';
import { ownerOf, placeWindow } from './window-kinds';

/** 1366 by 768 less a task bar, to the right of another screen. */
const LAPTOP = { x: 1920, y: 0, width: 1366, height: 728 };

describe('placing windows', () => {
  it.each(WINDOW_KINDS)('keeps every %s window on a laptop screen', (kind) => {
    for (let siblings = 0; siblings < 8; siblings++) {
      const { x, y, width, height } = placeWindow(kind, LAPTOP, siblings);
      expect(x).toBeGreaterThanOrEqual(LAPTOP.x);
      expect(y).toBeGreaterThanOrEqual(LAPTOP.y);
      expect(x + width).toBeLessThanOrEqual(LAPTOP.x + LAPTOP.width);
      expect(y + height).toBeLessThanOrEqual(LAPTOP.y + LAPTOP.height);
    }
  });

  it('puts a console and the KCRT side by side', () => {
    const console = placeWindow('console', LAPTOP, 0);
    expect(console.x + console.width).toBeLessThanOrEqual(placeWindow('kcrt', LAPTOP, 0).x);
  });

  it('does not hide one console exactly behind another', () => {
    expect(placeWindow('console', LAPTOP, 1)).not.toEqual(placeWindow('console', LAPTOP, 0));
  });
});

it('opens consoles only on systems that exist', () => {
  expect(ownerOf('console', 'SYS4')).toBe('SYS4');
  expect(ownerOf('console', undefined)).toBe('SY1');
  expect(() => ownerOf('console', 'SY9')).toThrow('There is no console named SY9.');
});
