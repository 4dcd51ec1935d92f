import { pageUrl } from './pages';
import type { Windows } from './windows';

const MAX_LAYOUT_MS = 120_000;

/**
 * Prints a listing from a hidden listings window, so that the PDF is the very paper that the screen
 * shows. The page reports through its title: the document's name, or `refused: ` and why.
 */
export async function printToPdf(windows: Windows, jobNumber: number): Promise<Buffer> {
  const window = windows.create({ show: false });
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    await new Promise<void>((resolve, reject) => {
      timer = setTimeout(reject, MAX_LAYOUT_MS, new Error('laying out the pages took too long'));
      window.on('page-title-updated', (_event, title) => {
        if (title.startsWith(`Job ${jobNumber} `)) resolve();
        const reason = /^refused: (.*)/.exec(title)?.[1];
        if (reason) reject(new Error(reason));
      });
      window.loadURL(pageUrl({ kind: 'listings', print: String(jobNumber) })).catch(reject);
    });
    return await window.webContents.printToPDF({ preferCSSPageSize: true, printBackground: true });
  } finally {
    clearTimeout(timer);
    if (!window.isDestroyed()) window.destroy();
  }
}
