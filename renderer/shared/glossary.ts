/** The manual's glossary, as the windows use it. The words in bold in its tables are the terms. */

import page from '../../docs/glossary.md?raw';

/** The meaning of each term, by its spelling in small letters. */
const MEANINGS = new Map<string, string>();
const patterns: string[] = [];

for (const [, words, meaning] of page.matchAll(/^\| (.+?) +\| (.+?) +\|$/gm)) {
  for (const [, term] of words!.matchAll(/\*\*([\w -]+)\*\*/g)) {
    MEANINGS.set(term!.toLowerCase(), meaning!);
    // An ordinary word may also begin with a small letter. A name in capitals may not.
    patterns.push(
      term!.replace(/^[A-Za-z](?=[a-z])/, (c) => `[${c.toUpperCase()}${c.toLowerCase()}]`),
    );
  }
}

/** A term or its plural, unless it is a part of a longer name such as NMC.KCRT.TEMPS. */
const TERM = new RegExp(`(?<![\\w.$-])(${patterns.join('|')})s?(?![\\w-]|\\.\\w)`, 'g');

export interface Piece {
  text: string;
  /** Present if the text is a term. */
  meaning?: string;
}

/** Cuts a text into terms and what lies between them. Each meaning is given only once. */
export function findTerms(text: string): Piece[] {
  const pieces: Piece[] = [];
  let end = 0;
  for (const match of text.matchAll(TERM)) {
    const meaning = MEANINGS.get(match[1]!.toLowerCase());
    if (pieces.some((piece) => piece.meaning === meaning)) continue;
    pieces.push({ text: text.slice(end, match.index) }, { text: match[0], meaning });
    end = match.index + match[0].length;
  }
  return [...pieces, { text: text.slice(end) }];
}
