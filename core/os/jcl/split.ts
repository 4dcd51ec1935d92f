/** Cuts a deck into jobs, as HASP's reader does. */

import type { DeckProblem } from '../../protocol';
import { MAX_MESSAGES } from './limits';
import type { Card } from './model';
import { readStatements, type Statement } from './statements';

/** A run of the deck's cards: `end` is one past the last. */
interface Span {
  start: number;
  end: number;
}

export function splitJobs(cards: Card[]): { jobs: Card[][]; problems: DeckProblem[] } {
  const jobs: Span[] = [];
  const skipped: Span[] = [];
  let job: Span | null = null;
  let skipping: Span | null = null;
  /** HASP cards belong to the next job if its JOB card follows them at once. */
  let controls: Span | null = null;

  const keep = ({ start, end }: Span): void => {
    if (job) job.end = end;
    else if (skipping) skipping.end = end;
    else skipped.push((skipping = { start, end }));
  };

  for (const statement of readStatements(cards)) {
    const { kind, start, end } = statement;
    if (kind === 'control') {
      if (controls) controls.end = end;
      else controls = { start, end };
      continue;
    }
    if (isJobCard(statement)) {
      jobs.push((job = { start: controls?.start ?? start, end }));
      skipping = null;
    } else {
      if (controls) keep(controls);
      if (job || (kind !== 'null' && kind !== 'delimiter')) keep(statement);
      if (kind === 'null') job = null;
    }
    controls = null;
  }
  if (controls) keep(controls);

  if (jobs.length === 0) {
    const message = 'The deck has no JOB card. Begin it with one, such as //MYJOB JOB CLASS=A';
    const line = cards[skipped[0]?.start ?? 0]?.line ?? 1;
    return { jobs: [], problems: [{ line, column: 1, severity: 'error', message }] };
  }
  return {
    jobs: jobs.map(({ start, end }) => cards.slice(start, end)),
    problems: skipped.slice(0, MAX_MESSAGES).map(({ start, end }) => {
      const [line, last] = [cards[start]!.line, cards[end - 1]!.line];
      const subject = line === last ? `Line ${line} is` : `Lines ${line} to ${last} are`;
      const reason =
        start < jobs[0]!.start
          ? 'no JOB card has come yet'
          : 'a null statement (// alone) has ended the job';
      return { line, column: 1, severity: 'note', message: `${subject} skipped: ${reason}.` };
    }),
  };
}

/** One with no name counts, so that the converter can say what is wrong with it. */
function isJobCard(statement: Statement): boolean {
  return statement.kind === 'jcl' && statement.operation === 'JOB';
}
