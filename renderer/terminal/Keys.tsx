import type { FormEvent, KeyboardEvent, Ref } from 'react';
import type { Face } from './useFace';
import type { Hands } from './useHands';

export const KILL_LINE = '\x15';

const NAMED_KEYS: Record<string, string> = { Enter: '\r', Backspace: '\b', Delete: '\b' };
const CONTROL_KEYS: Record<string, string> = { u: KILL_LINE, i: '\t' };
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const ARROW_POINTS = 8;

interface Props {
  ref: Ref<HTMLTextAreaElement>;
  face: Face;
  hands: Hands;
}

/** Takes the keyboard, and pasted text. It shows nothing: the echo is the terminal's. */
export function Keys({ ref, face: { terminal, screen, hasTabs }, hands }: Props) {
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, ctrlKey, shiftKey, altKey, metaKey } = event;
    if (altKey || metaKey || event.nativeEvent.isComposing) return;
    const arrow = ARROWS[key];
    // Caps Lock makes the letter a capital.
    const pressed = ctrlKey ? !shiftKey && CONTROL_KEYS[key.toLowerCase()] : NAMED_KEYS[key];
    if (pressed) hands.press(pressed);
    else if (key === 'Tab' && hasTabs && !shiftKey) hands.press('\t');
    else if (key === 'PageDown') hands.give({ type: 'dw-page', terminal: terminal.name });
    else if (arrow && screen?.pen) {
      const step = shiftKey ? 1 : ARROW_POINTS;
      hands.movePen(
        { x: screen.pen.x + arrow[0] * step, y: screen.pen.y + arrow[1] * step },
        'drag',
      );
    } else return;
    event.preventDefault();
  };

  const take = ({ currentTarget, nativeEvent }: FormEvent<HTMLTextAreaElement>): void => {
    if ((nativeEvent as InputEvent).isComposing || !currentTarget.value) return;
    hands.press(currentTarget.value);
    currentTarget.value = '';
  };

  return (
    <textarea
      ref={ref}
      className="terminal-keys visually-hidden"
      aria-label={`Keyboard of ${terminal.name}`}
      aria-describedby="terminal-summary"
      autoFocus
      spellCheck={false}
      onKeyDown={onKeyDown}
      onInput={take}
      onCompositionEnd={take}
    />
  );
}
