import type { Installation } from '../../core/installation';
import { Carriage, type LinesView, listingHeading, sectionHeading } from '../../core/protocol';

/**
 * The text of `printListing`, a part at a time. The installation may run between two parts. If the
 * listing is thrown away meanwhile, this throws rather than end short.
 */
export function* listingText(
  installation: Pick<Installation, 'query'>,
  jobNumber: number,
): Generator<string> {
  const gone = new Error(`job ${jobNumber} no longer has this listing`);
  const outline = installation.query('listingOutline', { jobNumber });
  if (!outline) throw gone;
  let printed = [listingHeading(outline.job)];
  for (const { id, title, edition } of outline.sections) {
    printed.push(...sectionHeading(title));
    const carriage = new Carriage((line) => printed.push(line));
    for (let fromLine: number | null = 0; fromLine !== null;) {
      const now = installation.query('listingOutline', { jobNumber });
      if (!now?.sections.some((section) => section.edition === edition)) throw gone;
      const { lines, next }: LinesView = installation.query('listingLines', {
        section: id,
        fromLine,
      });
      for (const line of lines) carriage.print(line);
      if (next === null) carriage.release();
      yield printed.map((line) => `${line}\n`).join('');
      printed = [];
      fromLine = next;
    }
  }
}
