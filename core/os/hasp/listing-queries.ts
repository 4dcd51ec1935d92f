/** A listing, whole or a part at a time. No query for a part takes longer as the listing grows. */

import type { Answers, FormRow, FormStart, LayoutView, QueryArguments } from '../../protocol';
import type { Os } from '../os';
import { type Form, layOut, searchFor } from './forms';
import { jobView } from './job-views';

/** One answer ends once it has this many lines of print, or this many matches. */
const STRIKES_AT_A_TIME = 3000;
const CHARACTERS_AT_A_TIME = 300_000;

const strikesOn = (rows: FormRow[]): number => rows.reduce((sum, row) => sum + row.length, 0);

type ListingQuery =
  'listing' | 'listingOutline' | 'listingLayout' | 'listingForms' | 'listingLines';

export function listingQueries(os: Os): {
  [N in ListingQuery]: (args: QueryArguments<N>) => Answers[N];
} {
  const { jobs, spool, codePage } = os;
  const formsFrom = (section: number, from: FormStart): Generator<Form> =>
    layOut(spool.lines(section, from.line, codePage.value), from);

  return {
    listing({ jobNumber }) {
      const job = jobs.find(jobNumber);
      return job
        ? { job: jobView(os, job), sections: spool.sections(jobNumber, codePage.value) }
        : null;
    },

    listingOutline({ jobNumber }) {
      const job = jobs.find(jobNumber);
      if (!job) return null;
      const sections = spool.outline(jobNumber).map(({ id, title, firstLine, lastLine }) => {
        const edition = [id, firstLine, job.submittedAtUs, codePage.value].join(' ');
        return { id, title, edition, lastLine };
      });
      return { job: jobView(os, job), sections };
    },

    listingLayout({ section, from, find }) {
      const search = searchFor(find);
      const forms: LayoutView['forms'] = [];
      let work = 0;
      for (const { start, rows } of formsFrom(section, from)) {
        if (work >= STRIKES_AT_A_TIME) return { forms, next: start };
        const matches = search(rows);
        forms.push({ start, depth: rows.length, matches });
        work += strikesOn(rows) + matches.length;
      }
      return { forms, next: null };
    },

    listingForms({ section, from, count }) {
      const forms: FormRow[][] = [];
      for (const { rows } of formsFrom(section, from)) if (forms.push(rows) >= count) break;
      return forms;
    },

    listingLines({ section, fromLine }) {
      const lines: string[] = [];
      let characters = 0;
      for (const { id, text } of spool.lines(section, fromLine, codePage.value)) {
        if (lines.length >= STRIKES_AT_A_TIME || characters >= CHARACTERS_AT_A_TIME)
          return { lines, next: id };
        lines.push(text);
        characters += text.length;
      }
      return { lines, next: null };
    },
  };
}
