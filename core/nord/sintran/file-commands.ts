import { formatDate, formatTime } from '../../protocol';
import type { Task } from '../../sim/task';
import { NORD_DISK_PAGES, NORD_PAGE_BYTES } from '../contract';
import { NordError } from '../error';
import type { Nord, NordProgram } from '../nord';
import { type DiskFile, fullName, pagesOf } from './disk';
import { findFile, findOld, findOutput, newFile } from './lookup';
import { abbreviates, OWN_USER, parseFileName } from './names';
import { listingOutput, readable, writeLines } from './output';

const PAGES = { least: 0, most: NORD_DISK_PAGES, usual: 0 };
const PAGES_HINT = `A page is ${NORD_PAGE_BYTES} bytes.`;

function* askFile({ disk, tty }: Nord, prompt: string, hint: string): Task<DiskFile> {
  return findFile(disk, yield* tty.ask(prompt, hint), null);
}

/** Lists the files that the first parameter abbreviates, or all of them. */
function* listFiles(nord: Nord, describe: (file: DiskFile) => string[]): Task {
  const { user, name, type } = parseFileName(nord.tty.parameters.shift() ?? '');
  const lines = nord.disk.all().flatMap((file, index) => {
    const wanted =
      abbreviates(user ?? '', OWN_USER) &&
      abbreviates(name, file.name) &&
      file.type.startsWith(type ?? '');
    const heading = `FILE ${index} : (PACK-ONE:${OWN_USER})${fullName(file)};1`;
    return wanted ? [heading, ...describe(file).map((line) => `         ${line}`)] : [];
  });
  yield* writeLines(nord, listingOutput(nord), lines.length > 0 ? lines : ['NO FILES']);
}

function statistics(file: DiskFile): string[] {
  const { format, records, reservedPages, bytes, writtenAtUs } = file;
  const holds = format === 'text' ? `, ${records} LINES` : `, ${records} ${format} RECORDS`;
  return [
    `(${reservedPages ? 'CONTINUOUS' : 'INDEXED'} FILE)`,
    `WRITTEN ${formatTime(writtenAtUs)} ${formatDate(writtenAtUs).toUpperCase()}`,
    `${pagesOf(file)} PAGES, ${bytes} BYTES IN FILE${records === null ? '' : holds}`,
  ];
}

export const FILE_COMMANDS: NordProgram[] = [
  {
    name: 'LIST-FILES',
    parameters: '[NAME] [OUTPUT]',
    summary: 'List your files, or those that NAME abbreviates.',
    run: (nord) => listFiles(nord, () => []),
  },
  {
    name: 'FILE-STATISTICS',
    parameters: '[NAME] [OUTPUT]',
    summary: 'The same, with sizes and dates.',
    run: (nord) => listFiles(nord, statistics),
  },
  {
    name: 'TYPE-FILE',
    parameters: 'FILE [OUTPUT]',
    summary: 'Show a file: text as it is, VBS record by record, other data in octal.',
    *run(nord) {
      const file = yield* askFile(nord, 'FILE NAME:', 'The file to show.');
      yield* writeLines(nord, listingOutput(nord, file), readable(nord.disk, file));
    },
  },
  {
    name: 'CREATE-FILE',
    parameters: 'NAME [PAGES]',
    summary: 'Make an empty file. With PAGES it is continuous, and cannot grow by itself.',
    *run({ disk, tty }) {
      const asked = tty.parameters.length === 0;
      const target = newFile(disk, yield* tty.ask('FILE NAME:', 'A new name.'), 'DATA');
      const pages =
        asked || tty.parameters.length > 0
          ? yield* tty.askNumber('NUMBER OF PAGES:', `${PAGES_HINT} With 0 it grows.`, PAGES)
          : 0;
      disk.create(target, pages);
      tty.say(`${fullName(target)} CREATED`);
    },
  },
  {
    name: 'EXPAND-FILE',
    parameters: 'FILE PAGES',
    summary: 'Add pages to a continuous file.',
    *run(nord) {
      const file = yield* askFile(nord, 'FILE NAME:', 'A continuous file.');
      if (!file.reservedPages) {
        throw new NordError('NOT A CONTINUOUS FILE', `${fullName(file)} grows by itself.`);
      }
      const pages = yield* nord.tty.askNumber('NUMBER OF PAGES:', PAGES_HINT, PAGES);
      nord.disk.reserve(file, pages);
      nord.tty.say(`${fullName(file)} HAS ${file.reservedPages + pages} PAGES`);
    },
  },
  {
    name: 'COPY-FILE',
    parameters: 'DESTINATION SOURCE',
    summary: 'Copy a file. The destination comes first, and may be L-P.',
    *run(nord) {
      const { disk, tty } = nord;
      const typed = yield* tty.ask('DESTINATION FILE:', 'L-P, a file, or a new name in quotes.');
      const source = yield* askFile(nord, 'SOURCE FILE:', 'The file to copy.');
      const output = findOutput(disk, typed, source.format === 'text' ? 'SYMB' : 'DATA');
      if (typeof output === 'string')
        return yield* writeLines(nord, output, readable(disk, source));
      disk.write(output, { ...source, data: disk.read(source) });
      tty.say(`${fullName(source)} COPIED TO ${fullName(output)}`);
    },
  },
  {
    name: 'RENAME-FILE',
    parameters: 'OLD NEW',
    summary: 'Give a file another name.',
    *run(nord) {
      const { disk, tty } = nord;
      const file = yield* askFile(nord, 'OLD FILE NAME:', 'The file to rename.');
      const typed = yield* tty.ask('NEW FILE NAME:', 'A name that no file has.');
      const target = newFile(disk, typed, file.type);
      disk.rename(file, target);
      tty.say(`${fullName(file)} RENAMED ${fullName(target)}`);
    },
  },
  {
    name: 'DELETE-FILE',
    parameters: 'FILE',
    summary: 'Delete a file.',
    *run(nord) {
      const file = yield* askFile(nord, 'FILE NAME:', 'The file to delete.');
      nord.disk.delete(file);
      nord.tty.say(`${fullName(file)} DELETED`, file.bytes > 0 ? 'UNDO-FILE brings it back.' : '');
    },
  },
  {
    name: 'UNDO-FILE',
    parameters: 'FILE',
    summary: 'Bring back what a file held before it was last written over or deleted.',
    *run({ disk, tty }) {
      const names = disk.old.all().map(fullName);
      const hint = 'The file to bring back. RETURN means the latest.';
      const key = findOld(disk, yield* tty.ask('FILE NAME:', hint, names.slice(0, 4)));
      const now = disk.find(key);
      disk.write({ ...key, isNew: !now }, disk.old.read(key));
      const again = now?.bytes ? 'UNDO-FILE again changes it back.' : '';
      tty.say(`${fullName(key)} BROUGHT BACK`, again);
    },
  },
];
