import type { ReactNode } from 'react';

/** Machines that stand together, with their name painted on the floor before them. */
export function Bay({ label, children }: { label: string; children: ReactNode }) {
  return (
    <div className="bay">
      <div className="bay-machines">{children}</div>
      <h3>{label}</h3>
    </div>
  );
}
