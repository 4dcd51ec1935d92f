/** Everything that a window can save. Each asks the user where, and answers null if told nowhere. */

import { extname } from 'node:path';
import type { BrowserWindow } from 'electron';
import type { Outcome, Replies, RequestArguments } from '../../core/protocol';
import { refusing } from '../files/read';
import { writeWhole } from '../files/write';
import type { Desktop } from './desktop';
import { FILTERS, saveAs } from './dialogs';
import { printToPdf } from './listing-pdf';

/** The window that has asked. */
export interface Asker {
  desktop: Desktop;
  window: BrowserWindow;
}

type Saved = Promise<Outcome | null>;

export function saveBytes(
  { file, bytes }: RequestArguments<'saveBytes'>,
  { window }: Asker,
): Saved {
  return saveAs(window, { title: 'Save as', file, filters: [] }, (path, chosen) => {
    writeWhole(path, bytes);
    return { ok: true, message: `Saved ${chosen}.` };
  });
}

export function saveFile({ what, name, file }: RequestArguments<'saveFile'>, asker: Asker): Saved {
  return refusing(file, async () => {
    const bytes = await asker.desktop.host.request('savedFile', { what, name });
    return saveBytes({ file, bytes }, asker);
  });
}

export async function saveDeck(
  { file, text }: RequestArguments<'saveDeck'>,
  { window }: Asker,
): Promise<Replies['saveDeck']> {
  const question = { title: 'Save the deck', file, filters: FILTERS.deck };
  const outcome = await saveAs(window, question, (path, chosen) => {
    file = chosen;
    writeWhole(path, text);
    return { ok: true, message: `Saved the deck as ${file}.` };
  });
  return outcome && { ...outcome, file };
}

export async function exportTape(
  { volser }: RequestArguments<'exportTape'>,
  { desktop: { host }, window }: Asker,
): Saved {
  const reels = await host.query('reels', {});
  if (!reels.some((reel) => reel.volser === volser))
    return { ok: false, message: `The library has no reel ${volser}.` };
  const question = { title: `Export reel ${volser}`, file: `${volser}.aws`, filters: FILTERS.tape };
  return saveAs(window, question, (path) => host.request('writeReel', { volser, path }));
}

export async function exportListing(
  { jobNumber, format }: RequestArguments<'exportListing'>,
  { desktop: { host, windows }, window }: Asker,
): Saved {
  const outline = await host.query('listingOutline', { jobNumber });
  if (!outline) return { ok: false, message: `Job ${jobNumber} has no listing.` };
  const filters = FILTERS[format];
  const name = `${outline.job.name}-J${jobNumber}.${filters[0]!.extensions[0]}`;
  const question = { title: 'Export the listing', file: name, filters };
  return saveAs(window, question, async (path, file) => {
    if (format === 'pdf') writeWhole(path, await printToPdf(windows, jobNumber));
    else await host.request('writeListing', { jobNumber, path });
    return { ok: true, message: `Exported the listing to ${file}.` };
  });
}

export async function exportShift(
  { as }: RequestArguments<'exportShift'>,
  { desktop: { host }, window }: Asker,
): Saved {
  const shift = await host.request('shiftFile', {});
  if (!shift.ok) return shift;
  const filters = FILTERS[as];
  const stem = shift.file.slice(0, shift.file.length - extname(shift.file).length);
  const file = `${stem}${as === 'test' ? '.spec' : ''}.${filters[0]!.extensions[0]}`;
  return saveAs(window, { title: `Save the shift as a ${as}`, file, filters }, (path) =>
    host.request('writeShift', { as, path }),
  );
}

export function exportStretch(_args: unknown, { desktop: { host }, window }: Asker): Saved {
  const question = { title: 'Save the test', file: 'free-play.spec.ts', filters: FILTERS.test };
  return saveAs(window, question, (path) => host.request('writeStretch', { path }));
}

export async function saveShiftFile(
  { name }: RequestArguments<'saveShiftFile'>,
  { desktop, window }: Asker,
): Saved {
  const shift = await desktop.host.request('shiftFile', { name });
  if (!shift.ok) return shift;
  const question = { title: "Save the shift's file", file: shift.file, filters: FILTERS.shift };
  return saveAs(window, question, (path, chosen) => {
    writeWhole(path, shift.source);
    return { ok: true, message: `Saved ${chosen}. Change it, then open it here.` };
  });
}
