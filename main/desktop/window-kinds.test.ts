import { describe, expect, it } from 'vitest';
import { WINDOW_KINDS } from '../../core/protocol';
import { besideClipboard, ontoScreen, ownerOf, placeWindow } from './window-kinds';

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

  it('narrows the room for the clipboard on a laptop, and not on a wide screen', () => {
    const beside = (area: typeof LAPTOP) =>
      besideClipboard(placeWindow('room', area, 0), placeWindow('shift', area, 0));
    expect(beside(LAPTOP)).toMatchObject({ x: LAPTOP.x, width: 966 });
    expect(beside({ ...LAPTOP, width: 1920 })).toBeNull();
  });

  it('brings a remembered place onto a screen, or gives it up when its screen has gone', () => {
    const box = { x: 3000, y: 100, width: 900, height: 1000 };
    expect(ontoScreen(box, [LAPTOP])).toEqual({ x: 2386, y: 0, width: 900, height: 728 });
    expect(ontoScreen(box, [{ ...LAPTOP, x: 0 }])).toBeNull();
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
