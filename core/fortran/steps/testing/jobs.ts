import type { JobView } from '../../../protocol';
import type { Centre } from '../../../testing/centre';

/**
 * Lays out a deck that is written with no margins. JCL, comments and cards after `|` are left as
 * they are, a label goes in its field, and any other statement starts in column 7.
 */
export function cards(text: string): string {
  const place = (line: string) => {
    if (line.startsWith('|')) return line.slice(1);
    if (/^(\/|C |$)/.test(line)) return line;
    return line.replace(/^(\d+ )?/, (label) => label.padEnd(6));
  };
  return `${text.replace(/^\n/, '').replace(/^ +/gm, '').split('\n').map(place).join('\n')}\n`;
}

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
