/**
 * Makes a double click, or a held Enter key, act once on every button of a window.
 *
 * The operating system counts the clicks, by the person's own double-click setting. So it does not matter
 * how soon the first click is answered, nor what has come under the pointer since. A button that is
 * meant to be pressed again and again carries `data-repeats`, or stands inside an element that does.
 */

const BUTTON = 'button, a[href], summary, [role="button"], input[type="checkbox"]';
/** CodeMirror draws the editor's search panel, so its Next and Previous cannot carry the attribute. */
const REPEATS = '[data-repeats], .cm-search';

const buttonAt = ({ target }: Event): Element | null =>
  target instanceof Element ? target.closest(BUTTON) : null;

export const repeats = (element: Element): boolean => element.closest(REPEATS) !== null;

function swallow(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

export function actOnce(): void {
  /** The button on which the present run of clicks began. */
  let first: Element | null = null;

  const onMouse = (event: MouseEvent): void => {
    const button = buttonAt(event);
    if (event.detail <= 1) {
      if (event.type === 'mousedown') first = button;
      return;
    }
    // Away from buttons, a double click selects a word or opens a row.
    if (!first && !button) return;
    if (button && button === first && repeats(button)) return;
    swallow(event);
  };
  // A second press would also take the focus from a question that the first click has opened.
  for (const type of ['mousedown', 'click', 'dblclick'] as const)
    window.addEventListener(type, onMouse, true);

  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || !event.repeat) return;
    const control = event.target instanceof HTMLInputElement ? event.target : buttonAt(event);
    if (control && !repeats(control)) swallow(event);
  };
  window.addEventListener('keydown', onKey, true);
}
