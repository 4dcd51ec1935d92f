import { useEffect, useId, useRef, type ReactNode } from 'react';
import './Modal.css';

interface Props {
  title: string;
  /** Called for the Escape key. */
  onCancel: () => void;
  children: ReactNode;
}

/** A question that holds the window until it is answered. Its first control takes the focus. */
export function Modal({ title, onCancel, children }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => {
    const opener = document.activeElement;
    const element = dialog.current!;
    element.showModal();
    return () => {
      element.close();
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);
  return (
    <dialog ref={dialog} className="modal" aria-labelledby={titleId} onCancel={onCancel}>
      <h2 id={titleId}>{title}</h2>
      {children}
    </dialog>
  );
}
