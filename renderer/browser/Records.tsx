import { memo } from 'react';
import type { ContentView } from '../../core/protocol';
import { columnScale } from '../shared/columnScale';
import { counted, grouped } from '../shared/quantities';
import { DUMP_RULER, dumpLines } from './dump';

export type ViewMode = 'text' | 'hex';

/** Only a spanned record or an outsize tape block is longer. */
const MAX_SHOWN_BYTES = 0x10000;
const MIN_RULER_COLUMNS = 80;

function shown({ bytes, text }: ContentView['records'][number], mode: ViewMode): string {
  const beyond = bytes.length - MAX_SHOWN_BYTES;
  const body =
    mode === 'text'
      ? text.slice(0, MAX_SHOWN_BYTES)
      : dumpLines(bytes.subarray(0, MAX_SHOWN_BYTES), text).join('\n');
  return beyond > 0 ? `${body}\n(and ${counted(beyond, 'byte')} more, not shown)` : body;
}

interface Props {
  records: ContentView['records'];
  firstRecord: number;
  mode: ViewMode;
}

export const Records = memo(function Records({ records, firstRecord, mode }: Props) {
  const longest = Math.max(MIN_RULER_COLUMNS, ...records.map(({ bytes }) => bytes.length));
  return (
    <div className="records" role="region" aria-label="Records" tabIndex={0}>
      <table data-mode={mode}>
        <thead>
          <tr>
            <th scope="col">Record</th>
            <th scope="col">Bytes</th>
            <th scope="col" aria-label="Column ruler">
              {mode === 'hex' ? DUMP_RULER : columnScale(Math.min(longest, MAX_SHOWN_BYTES))}
            </th>
          </tr>
        </thead>
        <tbody>
          {records.map((record, index) => (
            <tr key={index}>
              <th scope="row">{grouped(firstRecord + index + 1)}</th>
              <td>{record.bytes.length}</td>
              <td>{shown(record, mode)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
});
