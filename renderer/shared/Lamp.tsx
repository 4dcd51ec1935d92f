import type { ReactNode } from 'react';
import './Lamp.css';

export type LampState = 'off' | 'on' | 'waiting' | 'fault';

/** Each state has its own mark as well as its own colour. */
const MARKS: Record<LampState, string> = {
  off: '',
  on: 'M3.4 6.2l1.9 1.9 3.3-4',
  waiting: 'M6 3.2V6.2l2 1.2',
  fault: 'M3.9 3.9l4.2 4.2M8.1 3.9L3.9 8.1',
};

/** An indicator lamp with its legend. The legend must say the state in words. */
export function Lamp({ state, children }: { state: LampState; children: ReactNode }) {
  return (
    <span className="lamp" data-state={state}>
      <svg viewBox="0 0 12 12" aria-hidden="true">
        <circle cx="6" cy="6" r="5.4" />
        <path d={MARKS[state]} />
      </svg>
      <span>{children}</span>
    </span>
  );
}
