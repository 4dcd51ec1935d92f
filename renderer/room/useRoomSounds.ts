import { useEffect, useRef } from 'react';
import type { Pace, RoomView } from '../../core/protocol';
import { play } from '../shared/sound';

const PRINTER_BURST_MS = 450;

/** The bell rings when something new holds up work, and the printers are heard while they print. */
export function useRoomSounds({ needs, printers }: RoomView, pace: Pace): void {
  const known = useRef<string[]>(null);
  useEffect(() => {
    const urgent = needs.filter(({ level }) => level === 'urgent').map(({ id }) => id);
    if (urgent.some((id) => known.current?.includes(id) === false)) play('bell');
    known.current = urgent;
  }, [needs]);

  const printing = pace !== 'paused' && printers.some(({ state }) => state === 'printing');
  useEffect(() => {
    if (!printing) return;
    play('printer');
    const timer = setInterval(() => play('printer'), PRINTER_BURST_MS);
    return () => clearInterval(timer);
  }, [printing]);
}
