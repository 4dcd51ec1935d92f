import { recordList } from '../codes/listings';
import { vbsBlocks, yrvbs } from '../codes/vbs';
import type { NordProgram } from '../nord';
import { fullName } from '../sintran/disk';
import { findFile } from '../sintran/lookup';
import { listingOutput, writeLines } from '../sintran/output';

export const listVbs: NordProgram = {
  name: 'LIST-VBS',
  parameters: 'FILE [OUTPUT]',
  summary: 'Read a VBS file with YRVBS, and list its records.',
  *run(nord) {
    const { disk, tty } = nord;
    const choices = disk.all().flatMap((file) => (file.format === 'VBS' ? fullName(file) : []));
    const typed = yield* tty.ask('INPUT FILE:', 'A file of VBS records.', choices.slice(0, 4));
    const file = findFile(disk, typed, 'DATA');
    const records = yrvbs(vbsBlocks(disk.read(file)), fullName(file));
    yield* writeLines(nord, listingOutput(nord, file), recordList(records));
  },
};
