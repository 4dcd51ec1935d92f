/** Marks words on the page with the browser's highlights, which leave React's elements alone. */

/** Every place under `root` that matches, even where it runs across elements. */
export function rangesOf(root: Element, pattern: RegExp | null): Range[] {
  if (!pattern) return [];
  const nodes: { node: Node; start: number }[] = [];
  let text = '';
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    // The cells of a table have no space between them, but must not read as one word.
    const cell = node.parentElement!.closest('td, th');
    if (cell && !cell.contains(nodes.at(-1)?.node ?? null)) text += '\0';
    nodes.push({ node, start: text.length });
    text += node.textContent;
  }

  let at = 0;
  const nodeOf = (offset: number) => {
    while (nodes[at + 1] && nodes[at + 1]!.start <= offset) at++;
    return nodes[at]!;
  };
  return [...text.matchAll(pattern)].map(({ index, 0: found }) => {
    const range = new Range();
    const first = nodeOf(index);
    range.setStart(first.node, index - first.start);
    const last = nodeOf(index + found.length - 1);
    range.setEnd(last.node, index + found.length - last.start);
    return range;
  });
}

/** The names are those that manual.css gives a colour. */
export function mark(name: 'marked' | 'current', ranges: Range[]): void {
  const highlight = new Highlight();
  for (const range of ranges) highlight.add(range);
  highlight.priority = name === 'current' ? 1 : 0;
  CSS.highlights.set(name, highlight);
}

/** The index of the first range that is not above the top of the sheet, or -1. */
export function firstFromTop(sheet: Element, ranges: Range[]): number {
  const { top } = sheet.getBoundingClientRect();
  return ranges.findIndex((range) => range.getBoundingClientRect().top >= top);
}

/** Scrolls the range to the middle of the sheet, unless it can be seen already. */
export function reveal(sheet: Element, range: Range): void {
  const frame = sheet.getBoundingClientRect();
  const { top, bottom } = range.getBoundingClientRect();
  if (top < frame.top || bottom > frame.bottom)
    sheet.scrollTop += top - frame.top - frame.height / 2;
}
