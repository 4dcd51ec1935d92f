import { useEffect, useRef, useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import type { Outcome } from '../../core/protocol';
import { OutcomeNote } from './OutcomeNote';
import './useRefusal.css';

interface Refusal {
  outcome: Outcome;
  /** Where the control was. It may have gone by the time that its answer comes. */
  box: DOMRect;
}

function Note({ outcome, box, onClose }: Refusal & { onClose: () => void }) {
  const note = useRef<HTMLDivElement>(null);
  useEffect(() => note.current!.showPopover(), []);
  return (
    <div
      ref={note}
      className="refusal"
      popover="auto"
      role="alert"
      aria-label="Refused"
      style={{
        left: `min(${box.left}px, 100vw - var(--width))`,
        ...(box.top < innerHeight / 2 ? { top: box.bottom } : { bottom: innerHeight - box.top }),
      }}
      onToggle={({ newState }) => newState === 'closed' && onClose()}
    >
      <OutcomeNote outcome={outcome} />
    </div>
  );
}

/**
 * For a control that has no place of its own to say why it was refused. The note stands beside it
 * until the next click, or Escape.
 */
export function useRefusal(): [note: ReactNode, at: (control: Element) => (to: Outcome) => void] {
  const [refusal, setRefusal] = useState<Refusal | null>(null);
  const at = (control: Element) => {
    const box = control.getBoundingClientRect();
    return (outcome: Outcome) => setRefusal(outcome.ok ? null : { outcome, box });
  };
  const note =
    refusal && createPortal(<Note {...refusal} onClose={() => setRefusal(null)} />, document.body);
  return [note, at];
}
