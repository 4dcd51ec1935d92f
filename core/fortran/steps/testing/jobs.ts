import type { JobView } from '../../../protocol';
import type { Centre } from '../../../testing/centre';
import { layOut } from '../../testing/lay-out';

/** Lays out a whole deck from a template, which may start on the line after its quote. */
export const cards = (text: string): string => `${layOut(text.replace(/^\n? */, ''))}\n`;

export interface FortranJob extends JobView {
  listing: string;
  /** A SYSOUT data set's lines with their carriage control, by the end of its title. */
  printed(title?: string): string[];
}

/** The newest job. */
export function lastJob(centre: Centre): FortranJob {
  const job = centre.job();
  const { sections } = centre.installation.query('listing', { jobNumber: job.number })!;
  return {
    ...job,
    printed: (wanted = 'FT06F001') =>
      sections
        .filter(({ title }) => title.endsWith(wanted))
        .flatMap(({ lines }) => lines.map((line) => line.trimEnd())),
  };
}

/** Submits steps under a JOB card, which is line 1, and then plays `after`. */
export function runSteps(centre: Centre, steps: string, after?: string): FortranJob {
  centre.submit(`//TEST JOB\n${cards(steps)}`, after);
  return lastJob(centre);
}

/** Compiles, links and runs. The GO step's DD statements may follow the source. */
export function runProgram(centre: Centre, source: string, after?: string): FortranJob {
  return runSteps(centre, `//RUN EXEC FORTGCLG\n//FORT.SYSIN DD *${source}`, after);
}
