/** The console commands that display and change the 40 Monitor's two tables of user codes. */

import type { ConsoleCommand } from '../../os/operator/registrations';
import { type Outcome, type SystemName, UPSTAIRS } from '../../protocol';
import { query, type QueryTable } from '../../subsystem/queries';
import type { Fittings } from '../../subsystem/subsystem';
import type { TableEntryView } from '../contract';
import type { Link } from '../link';
import { type DownEntry, KEYWORD_LENGTH, type UpEntry } from '../upstairs/tables';
import { BUFFER_BYTES } from '../upstairs/user-code-area';

const name = (length: number): string => `([A-Z@#$][A-Z0-9@#$]{0,${length - 1}})`;
const COMMA = ' ?, ?';
const UP_SYNTAX = 'ADD UP keyword,code,loadname[,FRESH][,ASCII]';
const DOWN_SYNTAX = 'ADD DOWN code,loadname,job,size,dataset[,FRESH]';

function describeUp({ keyword, codeName, loadingName, fresh, ascii }: UpEntry): string {
  return `Keyword ${keyword} goes to ${codeName}, loaded ${fresh ? 'fresh ' : ''}as ${loadingName}${ascii ? ', in ASCII' : ''}.`;
}

function describeDown({
  codeName,
  loadingName,
  fresh,
  recordBytes,
  dataSet,
  jobName,
}: DownEntry): string {
  const job = jobName ? `, and starts ${jobName}` : '';
  return `${codeName}, loaded ${fresh ? 'fresh ' : ''}as ${loadingName}, sends ${recordBytes}-byte records to ${dataSet}${job}.`;
}

function entries({ tables: { up, down } }: Link): TableEntryView[] {
  return [
    ...up
      .all()
      .map(
        (entry) =>
          ({ subtask: 'XMITO40', bytes: up.encode(entry), text: describeUp(entry) }) as const,
      ),
    ...down
      .all()
      .map(
        (entry) =>
          ({ subtask: 'XMITO195', bytes: down.encode(entry), text: describeDown(entry) }) as const,
      ),
  ];
}

function display(link: Link, system: SystemName): Outcome {
  for (const { subtask, bytes, text } of entries(link)) {
    const digits = Buffer.from(bytes).toString('hex').toUpperCase();
    link.os.log.write(
      system,
      'message',
      `${subtask.padEnd(8)} ${digits.replace(/.{8}(?!$)/g, '$& ')}`,
      text,
    );
  }
  return { ok: true, message: 'These are the entries of both tables.' };
}

export function openTables(link: Link): Fittings & { queries: QueryTable<'subtaskTables'> } {
  const { log } = link.os;
  const { up, down } = link.tables;
  const added = (system: SystemName, text: string): Outcome =>
    log.accept(system, 'CTC060I ENTRY ADDED', text);
  const commands: Omit<ConsoleCommand, 'at'>[] = [
    {
      pattern: /^D(?:ISPLAY)? TABLES?$/,
      help: {
        syntax: 'D TABLE',
        example: 'D TABLE',
        summary: "Display the 40 Monitor's tables of user codes.",
      },
      run: (_, system) => display(link, system),
    },
    {
      pattern: new RegExp(
        `^ADD UP ${[name(8), name(4), name(8)].join(COMMA)}((?:${COMMA}(?:FRESH|ASCII))*)$`,
      ),
      help: {
        syntax: UP_SYNTAX,
        example: 'ADD UP TALLY,TALL,TALLY',
        summary: "Give a keyword's files to a user code.",
      },
      run([keyword, codeName, loadingName, options], system) {
        const entry = {
          keyword: keyword!.slice(0, KEYWORD_LENGTH),
          codeName: codeName!,
          loadingName: loadingName!,
          fresh: options!.includes('FRESH'),
          ascii: options!.includes('ASCII'),
        };
        up.put(entry);
        return added(system, describeUp(entry));
      },
    },
    {
      pattern: new RegExp(
        `^ADD DOWN ${[name(4), name(8), `${name(8)}?`, '(\\d{1,9})', name(8)].join(COMMA)}(${COMMA}FRESH)?$`,
      ),
      help: {
        syntax: DOWN_SYNTAX,
        example: 'ADD DOWN SQUA,SQUARE,,80,SQUARES,FRESH',
        summary: 'Let a user code send a data set downstairs. The job may be left out.',
      },
      run([codeName, loadingName, jobName, size, dataSet, fresh], system) {
        const recordBytes = Number(size);
        if (recordBytes < 1 || recordBytes > BUFFER_BYTES) {
          return log.refuse(
            system,
            'CTC061E INVALID ENTRY',
            `A record has from 1 to ${BUFFER_BYTES} bytes, not ${size}.`,
          );
        }
        const names = {
          codeName: codeName!,
          loadingName: loadingName!,
          jobName: jobName!,
          dataSet: dataSet!,
        };
        const entry = { ...names, recordBytes, fresh: fresh !== '' };
        down.put(entry);
        return added(system, describeDown(entry));
      },
    },
    {
      pattern: /^ADD(?: .*)?$/,
      run: (_, system) =>
        log.refuse(
          system,
          'CTC061E INVALID ENTRY',
          `Write ${UP_SYNTAX}, or ${DOWN_SYNTAX}. A code's name has up to 4 characters, the others 8.`,
        ),
    },
    {
      pattern: /^DELETE (UP|DOWN) (\S+)$/,
      help: {
        syntax: 'DELETE UP keyword, DELETE DOWN code',
        example: 'DELETE UP TALLY',
        summary: 'Take an entry out of a table.',
      },
      run([way, key], system) {
        const [table, entryName] =
          way === 'UP' ? [up, key!.slice(0, KEYWORD_LENGTH)] : [down, key!];
        if (!table.find(entryName))
          return log.refuse(
            system,
            'CTC062E NO SUCH ENTRY',
            `${key} is not there. D TABLE lists the entries.`,
          );
        table.remove(entryName);
        return log.accept(system, 'CTC063I ENTRY DELETED', `${key} is out of the table.`);
      },
    },
  ];
  return {
    consoleCommands: commands.map((command) => ({ ...command, at: UPSTAIRS })),
    topics: { subtaskTables: () => entries(link) },
    queries: { subtaskTables: query({}, () => entries(link), ['subtaskTables']) },
  };
}
