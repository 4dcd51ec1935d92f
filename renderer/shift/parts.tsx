/** What the clipboard's pages share. */

import { type ReactNode, useEffect, useRef } from 'react';
import { formatTime, type ObjectiveView } from '../../core/protocol';
import { ask } from '../shared/ask';
import { Terms } from '../shared/Terms';
import { splitAtEmphasis } from './emphasis';

export const hoursAndMinutes = (atUs: number): string => formatTime(atUs).slice(0, 5);

/** A page. When it takes the place of another, the focus goes to its heading. */
export function Sheet({
  title,
  above,
  children,
}: {
  title: string;
  above?: ReactNode;
  children: ReactNode;
}) {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    if (document.activeElement === document.body) heading.current!.focus();
  }, []);
  return (
    <main className="shift-sheet">
      {above}
      <h1 ref={heading} tabIndex={-1}>
        {title}
      </h1>
      {children}
    </main>
  );
}

export function Key({
  primary,
  onPress,
  children,
}: {
  primary?: boolean;
  onPress: () => unknown;
  children: ReactNode;
}) {
  return (
    <button
      type="button"
      className={primary ? 'button primary' : 'button'}
      onClick={() => void onPress()}
    >
      {children}
    </button>
  );
}

interface GuardedProps {
  label: string;
  /** Tells apart buttons that have the same label. */
  name?: string;
  question: string;
  onPress: () => unknown;
  /** What would be lost. */
  children: string | string[];
}

/** A button for something that should not happen by a slip of the hand. */
export function GuardedKey({ label, name, question, onPress, children }: GuardedProps) {
  const press = async (): Promise<void> => {
    if (await ask({ title: question, detail: [children].flat().join(''), answer: label }))
      onPress();
  };
  return (
    <button type="button" className="button" aria-label={name} onClick={() => void press()}>
      {label}
    </button>
  );
}

/** A shift's own words, in which `**` on each side of a button's name or a command makes it bold. */
export function Emphasised({ text }: { text: string }) {
  return splitAtEmphasis(text).map((part, index) =>
    index % 2 ? <b key={index}>{part}</b> : <Terms key={index} text={part} />,
  );
}

/** Like `Emphasised`, but a blank line starts a new paragraph. */
export function Prose({ text }: { text: string }) {
  return text.split(/\n\s*\n/).map((paragraph, index) => (
    <p key={index}>
      <Emphasised text={paragraph} />
    </p>
  ));
}

const MARKS: Record<ObjectiveView['state'], [label: string, path: string]> = {
  open: ['To do', ''],
  overdue: ['Overdue', 'M8 4v5M8 11.5v.5'],
  met: ['Done', 'M4 8l3.5 4L16 1'],
  late: ['Done late', 'M8 4.5V8.5l3 1.5'],
  missed: ['Missed', 'M4.5 4.5l7 7M11.5 4.5l-7 7'],
};

/** The box beside an objective. Each state has its own mark as well as its own ink. */
export function TickBox({ state }: { state: ObjectiveView['state'] }) {
  const [label, path] = MARKS[state];
  return (
    <svg className="tick-box" data-state={state} viewBox="0 0 17 16" role="img" aria-label={label}>
      <rect x="1.5" y="1.5" width="13" height="13" />
      <path d={path} />
    </svg>
  );
}
