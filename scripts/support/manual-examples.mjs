import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../setup/tools.mjs';

/** The examples of docs/library.md, exactly as printed. The first line of each names its file. */
export function manualExamples() {
  const page = readFileSync(join(ROOT, 'docs', 'library.md'), 'utf8');
  return [...page.matchAll(/^```js\r?\n(\/\/ (\S+)[^]*?)^```/gm)].map(
    ([, text = '', file = '']) => ({
      file,
      text,
    }),
  );
}
