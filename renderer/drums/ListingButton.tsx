import type { ReactNode } from 'react';
import { bridge } from '../shared/bridge';

export function ListingButton({ jobNumber, children }: { jobNumber: number; children: ReactNode }) {
  const open = () => bridge.request('openWindow', { kind: 'listings', target: String(jobNumber) });
  return (
    <button type="button" className="button" onClick={() => void open()}>
      {children}
    </button>
  );
}
