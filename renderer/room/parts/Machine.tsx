import type { ReactNode } from 'react';
import { useDevice } from './devices';
import { ServiceKey } from './ServiceKey';
import { useSpotlit } from './spotlight';

interface Props {
  /** The device's name, as the script lines `fail` and `repair` take it. */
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
  const fault = useDevice(name)?.fault;
  const failed = Boolean(fault);
  return (
    <div
      className={`machine ${className}`}
      role="group"
      aria-label={name}
      data-failed={failed}
      data-spotlit={useSpotlit(name)}
    >
      <button type="button" className="face" title={hint} onClick={onOpen}>
        <span className="visually-hidden">{hint}. </span>
        {face}
      </button>
      <ServiceKey name={name} />
      {failed && <span className="failed-tag">{fault === 'full' ? 'Full' : 'Failed'}</span>}
      {children}
    </div>
  );
}
