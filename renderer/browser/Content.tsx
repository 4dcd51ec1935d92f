import { useState, type SubmitEvent } from 'react';
import type { CodePage, ContentView } from '../../core/protocol';
import { useQuery } from '../shared/hooks';
import { grouped } from '../shared/quantities';
import { Records, type ViewMode } from './Records';

const PAGE_BYTES = 128_000;
const MIN_PAGE_RECORDS = 4;
const MAX_PAGE_RECORDS = 200;
const MAX_RECORD_NUMBER = 1e9;
const MODE_NAMES = { text: 'Text', hex: 'Hex' } as const;

/** How content is shown. It outlasts the choice of data set. */
export interface Viewing {
  mode: ViewMode;
  onMode: (mode: ViewMode) => void;
  codePage: CodePage;
}

interface Props {
  source: { volume: string; name: string; member?: string } | { volser: string; file: number };
  /** The likely length of a record, which sets how many make a page. */
  recordBytes: number;
  /** Differs whenever the content may. */
  version: string;
  viewing: Viewing;
}

/** No letter, digit or blank has the same code in EBCDIC as in ASCII. */
function isShownAsAscii({ bytes, text }: ContentView['records'][number]): boolean {
  const at = text.search(/[ A-Za-z0-9]/);
  return at >= 0 && text.charCodeAt(at) === bytes[at];
}

/** A data set, member or tape file, a page of records at a time. */
export function Content({ source, recordBytes, version, viewing }: Props) {
  const { mode, onMode, codePage } = viewing;
  const [firstRecord, setFirstRecord] = useState(0);
  const fitting = Math.floor(PAGE_BYTES / Math.max(1, recordBytes));
  const records = Math.max(MIN_PAGE_RECORDS, Math.min(MAX_PAGE_RECORDS, fitting));
  // Reaching a distant page takes several queries. Each unfinished answer changes the version,
  // which asks again.
  const [short, setShort] = useState<{ answer?: ContentView; count: number }>({ count: 0 });
  const content = useQuery(
    'volser' in source ? 'reelContent' : 'dataSetContent',
    { ...source, firstRecord, records },
    `${version} ${codePage} ${short.count}`,
  );
  if (content?.passed !== undefined && content !== short.answer)
    setShort({ answer: content, count: short.count + 1 });
  const count = content?.records.length ?? 0;
  const end = firstRecord + count;

  function goTo(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    setFirstRecord(Number(new FormData(event.currentTarget).get('record')) - 1);
  }

  function nothing(): string {
    if (content === undefined) return 'Reading…';
    if (content === null) return 'It is no longer there.';
    if (content.passed !== undefined) return `Reading… ${grouped(content.passed)} records passed.`;
    if (firstRecord > 0) return `There is no record ${grouped(firstRecord + 1)}.`;
    return content.problem ? 'No record can be read.' : 'It holds no records.';
  }

  return (
    <>
      <div className="content-tools">
        <div role="group" aria-label="View">
          {(['text', 'hex'] as const).map((each) => (
            <button
              key={each}
              type="button"
              className="button"
              aria-pressed={mode === each}
              onClick={() => onMode(each)}
            >
              {MODE_NAMES[each]}
            </button>
          ))}
        </div>
        <span>{content?.records.some(isShownAsAscii) ? 'ASCII' : `Code page ${codePage}`}</span>
        <span role="status" aria-label="Records shown">
          {count > 0 && `${grouped(firstRecord + 1)} to ${grouped(end)}`}
          {count > 0 && !content?.more && ` of ${grouped(end)}`}
        </span>
        <div role="group" aria-label="Pages" data-repeats>
          {/* Never disabled, because a disabled button drops the keyboard's focus. */}
          <button
            type="button"
            className="button"
            aria-disabled={firstRecord === 0}
            onClick={() => setFirstRecord(Math.max(0, firstRecord - records))}
          >
            Previous
          </button>
          <button
            type="button"
            className="button"
            aria-disabled={!content?.more}
            onClick={() => content?.more && setFirstRecord(end)}
          >
            Next
          </button>
        </div>
        <form onSubmit={goTo}>
          <input
            className="field"
            type="number"
            name="record"
            min={1}
            max={MAX_RECORD_NUMBER}
            required
            aria-label="Go to record"
            placeholder="Go to…"
          />
        </form>
      </div>
      {content?.problem && (
        <p className="content-problem" role="alert">
          {content.problem}
        </p>
      )}
      {content && count > 0 ? (
        <Records
          key={firstRecord}
          records={content.records}
          firstRecord={firstRecord}
          mode={mode}
        />
      ) : (
        <p className="records records-none">{nothing()}</p>
      )}
    </>
  );
}
