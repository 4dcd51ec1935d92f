import { useLayoutEffect, useState, type RefObject } from 'react';
import type { Point } from './route';

export type Ports = Record<string, Point & { size: number }>;

/**
 * Where each `data-port` element is within the overlay's parent. Cables are laid between measured
 * ports, so machines can be added or moved without redrawing them.
 */
export function usePorts(overlay: RefObject<HTMLElement | null>): Ports | null {
  const [ports, setPorts] = useState<Ports | null>(null);

  useLayoutEffect(() => {
    const frame = overlay.current!;
    const elements = [...frame.parentElement!.querySelectorAll<HTMLElement>('[data-port]')];
    let last = '';
    const measure = (): void => {
      const origin = frame.getBoundingClientRect();
      const measured = elements.map((element) => {
        const { left, top, width, height } = element.getBoundingClientRect();
        const x = left + width / 2 - origin.left;
        return [element.dataset.port, { x, y: top + height / 2 - origin.top, size: width }];
      });
      const now = JSON.stringify(measured);
      if (now !== last) setPorts(Object.fromEntries(measured) as Ports);
      last = now;
    };
    // At once, so that the first paint has the cables in it.
    measure();
    const observer = new ResizeObserver(measure);
    // A bay's width moves its neighbours too.
    for (const box of [frame, ...frame.parentElement!.querySelectorAll('.aisle > *')]) {
      observer.observe(box);
    }
    return () => observer.disconnect();
  }, [overlay]);

  return ports;
}
