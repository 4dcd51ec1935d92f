import type { ReactNode } from 'react';
import { ServiceKey, useDevice } from './ServiceKey';

interface Props {
  /** As `fail` and `repair` spell it. */
  name: string;
  className: string;
  /** What a click on the face does, and the machine's state, in words. */
  hint: string;
  onOpen: () => void;
  face: ReactNode;
  children?: ReactNode;
}

/** What every machine has: a face that opens its window, a spanner, and a tag when it is broken. */
export function Machine({ name, className, hint, onOpen, face, children }: Props) {
  const failed = Boolean(useDevice(name)?.fault);
  return (
    <div className={`machine ${className}`} role="group" aria-label={name} data-failed={failed}>
      <button type="button" className="face" aria-label={hint} title={hint} onClick={onOpen}>
        {face}
      </button>
      <ServiceKey name={name} />
      {failed && <span className="failed-tag">Failed</span>}
      {children}
    </div>
  );
}
