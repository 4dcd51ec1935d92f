/** The two checkout listings of the NWSTXPRT procedure. Each reads FT09F001 and prints on FT06F001. */

import { decodeText, encodeText, printableText } from '../../media/ebcdic';
import { readAll } from '../../os/data/record-files';
import type { Program, Step } from '../../os/program';
import type { Task } from '../../sim/task';
import { Malformed } from '../upstairs/collecting-code';
import { BulletinReader, CHECKOUT_CATALOG, LINE_CHARACTERS, RECORD_CHARACTERS } from './bulletin';

const RECORD_CPU_US = 300;
const ROW_CHARACTERS = 80;

type Listing = (
  records: Uint8Array[],
  blksize: number,
) => { lines: string[]; conditionCode: number };

function listingProgram(list: Listing): Program {
  return {
    *run(step: Step): Task<number> {
      const defaults = { recfm: 'F', lrecl: RECORD_CHARACTERS, blksize: RECORD_CHARACTERS };
      const input = yield* step.openInput('FT09F001', { defaults });
      const records = yield* readAll(input);
      yield* step.compute(RECORD_CPU_US * (records.length + 1));
      const { lines, conditionCode } = list(records, input.dcb.blksize);
      const printer = yield* step.openOutput('FT06F001');
      for (const line of lines) yield* printer.write(encodeText(line.slice(0, 133)));
      return conditionCode;
    },
  };
}

/** The 40 sees blocks, so short records are joined as their blocking joins them. */
function asBlocks(records: Uint8Array[], blksize: number): string[] {
  const blocks: string[] = [];
  for (const record of records) {
    const room = blocks.length > 0 && blocks.at(-1)!.length + record.length <= blksize;
    blocks.push((room ? blocks.pop()! : '') + decodeText(record));
  }
  return blocks;
}

/**
 * Lists bulletins as a teletype would print them. It ends with 4 for a line that is too long, and
 * with 8 for a malformed file.
 */
export const prtbull = listingProgram((records, blksize) => {
  const reader = new BulletinReader();
  const faults = [];
  let place = '';
  try {
    asBlocks(records, blksize).forEach((block, index) => {
      place = ` IN BLOCK ${index + 1}`;
      reader.takeBlock(block);
    });
    place = '';
    reader.end();
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    faults.push(`0*** MALFORMED${place}. The 40 would drop the file:`, ` *** ${error.message}.`);
  }
  const lines = ['1NWSTXPRT - BULLETINS AS THEY WOULD APPEAR ON TELETYPE'];
  let conditionCode = faults.length > 0 ? 8 : 0;
  reader.bulletins.forEach(({ priority, catalog, text }, index) => {
    const checkout = catalog === CHECKOUT_CATALOG ? '  (CHECKOUT: IT WILL NOT GO LIVE)' : '';
    lines.push(`-BULLETIN ${index + 1}  PRIORITY ${priority}  CATALOG ${catalog}${checkout}`, ' ');
    for (const line of text.slice(0, -1).split('\n')) {
      lines.push(` ${line}`);
      if (line.length <= LINE_CHARACTERS) continue;
      lines.push(
        ` *** THAT LINE HAS ${line.length} CHARACTERS. A TELETYPE PRINTS ${LINE_CHARACTERS}.`,
      );
      conditionCode ||= 4;
    }
  });
  return { lines: [...lines, ...faults], conditionCode };
});

/** Lists the records with every control character in place. Rows of blanks at the end are left out. */
export const ttyprnt = listingProgram((records) => {
  const scale = Array.from({ length: ROW_CHARACTERS / 10 }, (_, ten) => `....+....${ten + 1}`).join(
    '',
  );
  const lines = records.flatMap((record, index) => {
    const rows =
      printableText(record)
        .trimEnd()
        .match(new RegExp(`.{1,${ROW_CHARACTERS}}`, 'g')) ?? [];
    const numbered = rows.map(
      (row, at) => ` ${String(at * ROW_CHARACTERS + 1).padStart(5)}  ${row}`,
    );
    return [`0RECORD ${index + 1}  LENGTH ${record.length}`, `        ${scale}`, ...numbered];
  });
  return {
    lines: ['1NWSTXPRT - BLOCKED LISTING', ...lines, `0${records.length} RECORDS`],
    conditionCode: 0,
  };
});
