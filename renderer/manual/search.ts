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

export const wordsOf = (typed: string): string[] => typed.split(/\s+/).filter(Boolean);

/** Matches any of the phrases, whatever their case and however their lines are broken. */
export function patternOf(phrases: string[]): RegExp {
  const literal = (phrase: string): string =>
    phrase.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replace(/\s+/g, '\\s+');
  return new RegExp(`(${phrases.map(literal).join('|')})`, 'gi');
}

/** The sections that hold every word. Those whose heading holds them all come first. */
export function search(words: string[]): Hit[] {
  const patterns = words.map((word) => patternOf([word]));
  const holdsAll = (text: string): boolean => patterns.every((one) => text.search(one) >= 0);
  return SECTIONS.filter(({ heading, body }) => holdsAll(`${heading} ${body}`))
    .sort((a, b) => Number(holdsAll(b.heading)) - Number(holdsAll(a.heading)))
    .map(({ body, ...hit }) => ({ ...hit, excerpt: excerptOf(body, patternOf(words)) }));
}

function excerptOf(body: string, pattern: RegExp): string {
  const start = body.lastIndexOf(' ', body.search(pattern) - EXCERPT_BEFORE) + 1;
  const end = body.indexOf(' ', start + EXCERPT_LENGTH);
  return (start > 0 ? '…' : '') + (end < 0 ? body.slice(start) : `${body.slice(start, end)}…`);
}
