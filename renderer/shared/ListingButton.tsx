import type { ReactNode } from 'react';
import { openWindow } from './desktop';

export function ListingButton({ jobNumber, children }: { jobNumber: number; children: ReactNode }) {
  return (
    <button
      type="button"
      className="button"
      onClick={() => openWindow('listings', String(jobNumber))}
    >
      {children}
    </button>
  );
}
