/** The search through every page of the manual. */

import { PAGES, type ManualPage } from './pages';

const EXCERPT_BEFORE = 30;
const EXCERPT_LENGTH = 100;

export interface Hit {
  page: ManualPage;
  heading: string;
  /** Which of the page's headings it is, from 0. */
  index: number;
  excerpt: string;
}

/** Markdown as it reads on the page, so that the address of a link is never a hit. */
const asRead = (markdown: string): string =>
  markdown
    .replace(/!\[.*?\]\(.*?\)|^```\w*|^\|[ |:-]+\|$/gm, '')
    .replace(/\[([^\]]*)\]\([\w./#:-]+\)/g, '$1')
    .replace(/\\(.)|`|\*\*/g, '$1')
    .replace(/[\s|]+/g, ' ')
    .trim();

const SECTIONS = PAGES.flatMap((page) =>
  page.text
    // A comment in an example is no heading.
    .replace(/^```[^]*?^```/gm, (block) => block.replaceAll('\n#', '\n #'))
    .split(/^#{1,6} /m)
    .slice(1)
    .map((section, index) => {
      const [heading, ...lines] = section.split('\n');
      return { page, index, heading: asRead(heading!), body: asRead(lines.join('\n')) };
    }),
);

/** What a search marks, or null while nothing is sought. */
export const soughtPattern = (typed: string): RegExp | null =>
  typed.trim() === '' ? null : wordsPattern(wordsOf(typed));

export const wordsOf = (typed: string): string[] => typed.split(/\s+/).filter(Boolean);

const literal = (text: string): string =>
  text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replace(/\s+/g, '\\s+');

/** Matches the phrase anywhere, whatever its case and however its lines are broken. */
export const phrasePattern = (phrase: string): RegExp => new RegExp(literal(phrase), 'gi');

/** Matches any of the words, but not after another letter: "ring" finds "rings" and not "during". */
export function wordsPattern(words: string[]): RegExp {
  const starts = words.map((word) => (/^[a-z]/i.test(word) ? '(?<![a-z])' : '') + literal(word));
  return new RegExp(`(${starts.join('|')})`, 'gi');
}

/**
 * The sections that hold every word. First come those that have them in the heading, and then those that
 * have them side by side, with the glossary in the lead.
 */
export function search(words: string[]): Hit[] {
  const patterns = words.map((word) => wordsPattern([word]));
  const holdsAll = (text: string): boolean => patterns.every((one) => text.search(one) >= 0);
  const phrase = wordsPattern([words.join(' ')]);
  const rank = ({ page, heading, body }: (typeof SECTIONS)[number]): number => {
    if (holdsAll(heading)) return 0;
    if (body.search(phrase) < 0) return 3;
    return page.file === 'glossary.md' ? 1 : 2;
  };
  return SECTIONS.filter(({ heading, body }) => holdsAll(`${heading} ${body}`))
    .sort((a, b) => rank(a) - rank(b))
    .map(({ body, ...hit }) => ({
      ...hit,
      excerpt: excerptOf(body, body.search(phrase) >= 0 ? phrase : wordsPattern(words)),
    }));
}

function excerptOf(body: string, pattern: RegExp): string {
  const start = body.lastIndexOf(' ', body.search(pattern) - EXCERPT_BEFORE) + 1;
  const end = body.indexOf(' ', start + EXCERPT_LENGTH);
  return (start > 0 ? '…' : '') + (end < 0 ? body.slice(start) : `${body.slice(start, end)}…`);
}
