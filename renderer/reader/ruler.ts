import { showPanel, type EditorView, type Panel } from '@codemirror/view';
import { CARD_COLUMNS, CONTINUATION_COLUMN } from './hollerith';

const NUMBERED = [1, 10, 20, 30, 40, 50, 60, CONTINUATION_COLUMN, CARD_COLUMNS];

function rulerPanel(view: EditorView): Panel {
  const dom = document.createElement('div');
  dom.className = 'deck-ruler';
  dom.role = 'img';
  dom.ariaLabel = `Column ruler, 1 to ${CARD_COLUMNS}`;
  const scale = dom.appendChild(document.createElement('div'));
  for (let column = 1; column <= CARD_COLUMNS; column++) {
    const tick = scale.appendChild(document.createElement('span'));
    if (NUMBERED.includes(column)) tick.dataset['number'] = String(column);
    if (column % 5 === 0 || NUMBERED.includes(column)) tick.className = 'major';
  }

  const align = (): void =>
    view.requestMeasure({
      read: () => view.contentDOM.getBoundingClientRect().left - dom.getBoundingClientRect().left,
      write: (leftPx) => (scale.style.marginLeft = `${leftPx}px`),
    });
  return {
    dom,
    top: true,
    mount() {
      view.scrollDOM.addEventListener('scroll', align);
      align();
    },
    update(update) {
      if (update.geometryChanged) align();
    },
    destroy: () => view.scrollDOM.removeEventListener('scroll', align),
  };
}

/** A scale of the card's columns, which stays above the text as it scrolls. */
export const columnRuler = showPanel.of(rulerPanel);
