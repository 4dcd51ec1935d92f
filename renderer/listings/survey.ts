/** Goes through a listing a part at a time, to learn where its forms begin or where a text is on them. */

import {
  type LayoutView,
  type QueryArguments,
  SECTION_START,
  type SectionView,
} from '../../core/protocol';

export const MAX_MATCHES = 10_000;

type AskLayout = (args: QueryArguments<'listingLayout'>) => Promise<LayoutView>;

export interface SurveyedSection {
  forms: LayoutView['forms'];
  /** The section as it was when its last part was asked for. */
  section: SectionView;
  next: LayoutView['next'];
  matches: number;
}

export class Survey {
  private readonly known = new Map<string, SurveyedSection>();

  constructor(
    private readonly ask: AskLayout,
    private readonly find: string,
  ) {}

  /** What is known of each section so far. */
  of(sections: readonly SectionView[]): SurveyedSection[] {
    return sections.map((section) => {
      const known = this.known.get(section.edition);
      // A restored snapshot may have less of the section than was seen before.
      const holds = known && known.section.lastLine <= section.lastLine;
      return holds ? known : { section, forms: [], next: SECTION_START, matches: 0 };
    });
  }

  /** Takes in one more part. False if there was nothing left to learn. */
  async advance(sections: readonly SectionView[]): Promise<boolean> {
    let earlierMatches = 0;
    for (const [index, known] of this.of(sections).entries()) {
      const section = sections[index]!;
      earlierMatches += known.matches;
      if (earlierMatches >= MAX_MATCHES) return false;
      if (!known.next && known.section.lastLine === section.lastLine) continue;
      // A section that has grown may have more on its last form.
      const kept = known.next ? known.forms : known.forms.slice(0, -1);
      const from = known.next ?? known.forms.at(-1)?.start ?? SECTION_START;
      const part = await this.ask({ section: section.id, from, find: this.find });
      const forms = kept.concat(part.forms);
      const matches = forms.reduce((sum, form) => sum + form.matches.length, 0);
      this.known.set(section.edition, { section, forms, next: part.next, matches });
      return true;
    }
    return false;
  }
}

export interface Match {
  page: number;
  row: number;
  column: number;
  length: number;
}

/** A form of the whole listing. Each section starts on a new one. */
export interface Page {
  /** The index of its section in the listing. */
  index: number;
  section: SectionView;
  start: LayoutView['forms'][number]['start'];
  /** How many lines of it are used. */
  depth: number;
  /** More may yet be printed on it. */
  isLast: boolean;
}

export function pagesOf(layout: readonly SurveyedSection[]): Page[] {
  return layout.flatMap(({ section, forms, next }, index) =>
    forms.map(({ start, depth }, form) => {
      const isLast = !next && form === forms.length - 1;
      return { index, section, start, depth, isLast };
    }),
  );
}

/** The matches that lie on the forms that have been laid out, in reading order. */
export function matchesOf(
  layout: readonly SurveyedSection[],
  search: readonly SurveyedSection[],
  length: number,
): Match[] {
  const found: Match[] = [];
  let firstPage = 0;
  for (const [index, { forms }] of layout.entries()) {
    for (const [form, { matches }] of (search[index]?.forms ?? []).entries()) {
      if (form >= forms.length) break;
      for (const [row, column] of matches) {
        if (found.push({ page: firstPage + form, row, column, length }) === MAX_MATCHES)
          return found;
      }
    }
    firstPage += forms.length;
  }
  return found;
}
