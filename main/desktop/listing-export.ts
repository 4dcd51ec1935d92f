/** A listing to a file. Text goes a part at a time, so that every window stays live. */

import type { BrowserWindow } from 'electron';
import type { Outcome, RequestArguments } from '../../core/protocol';
import { listingText } from '../files/listing-text';
import { replacingFile, writeWhole } from '../files/write';
import { inSlices, unwatched } from '../work';
import type { Desktop } from './desktop';
import { FILTERS, saveAs } from './dialogs';
import { printToPdf } from './listing-pdf';

async function writeText(desktop: Desktop, jobNumber: number, path: string): Promise<void> {
  function* pieces(): Generator<Uint8Array> {
    for (const text of listingText(desktop.installation, jobNumber)) yield Buffer.from(text);
  }
  const steps = replacingFile(path, pieces());
  try {
    await inSlices((stop) => {
      while (!steps.next().done) if (stop()) return 0;
      return null;
    }, unwatched);
  } finally {
    steps.return(undefined);
  }
}

export function exportListing(
  { jobNumber, format }: RequestArguments<'exportListing'>,
  desktop: Desktop,
  window: BrowserWindow,
): Outcome | Promise<Outcome | null> {
  const outline = desktop.installation.query('listingOutline', { jobNumber });
  if (!outline) return { ok: false, message: `Job ${jobNumber} has no listing.` };
  const filters = FILTERS[format];
  const name = `${outline.job.name}-J${jobNumber}.${filters[0]!.extensions[0]}`;
  const question = { title: 'Export the listing', file: name, filters };
  return saveAs(window, question, async (path, file) => {
    if (format === 'pdf') writeWhole(path, await printToPdf(desktop.windows, jobNumber));
    else await writeText(desktop, jobNumber, path);
    return { ok: true, message: `Exported the listing to ${file}.` };
  });
}
