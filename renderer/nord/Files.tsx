import { useState } from 'react';
import { NORD, NORD_PRINTER, type NordFileView, type NordView } from '../../core/nord/contract';
import { typed, type Outcome } from '../../core/protocol';
import { bridge } from '../shared/bridge';
import { CommandButton } from '../shared/CommandButton';
import { counted, sized } from '../shared/quantities';
import { SaveButton } from '../shared/SaveButton';
import { FileSheet } from './FileSheet';
import { NameQuestion } from './NameQuestion';
import { hostName } from './names';
import { useEdits } from './useEdits';

function holds({ format, records }: NordFileView): string {
  if (records === null) return 'binary';
  return counted(records, format === 'text' ? 'line' : `${format} record`);
}

type Doing = 'open' | 'new' | 'rename';

interface Props {
  nord: NordView;
  onImport: () => void;
  onOutcome: (outcome: Outcome | null) => void;
}

/** The disk. Its buttons type SINTRAN's commands, so they wait for the `@` prompt. */
export function Files({ nord: { files, running, up }, onImport, onOutcome }: Props) {
  const [picked, setPicked] = useState<string>();
  const [doing, setDoing] = useState<Doing | null>(null);
  const edited = Object.keys(useEdits());
  const newest = files.toSorted((a, b) => b.writtenAtUs - a.writtenAtUs)[0];
  // An open sheet stays with its own file, whatever else is written meanwhile.
  const file = files.find(({ name }) => name === picked) ?? (doing ? undefined : newest);
  const busy = running !== null || !up;
  const close = () => setDoing(null);

  async function give(line: string, result: string): Promise<Outcome> {
    const outcome = await bridge.command(typed(NORD, line));
    if (outcome.ok) setPicked(result);
    return outcome;
  }

  const opener = (what: Doing, label: string, disabled: boolean) => (
    <button
      type="button"
      className="button"
      disabled={disabled}
      onClick={() => {
        setPicked(file?.name);
        setDoing(what);
      }}
    >
      {label}
    </button>
  );
  const withType = (name: string, type: string) => (name.includes(':') ? name : `${name}:${type}`);

  return (
    <section className="nord-panel" aria-label="Files">
      <div className="nord-files" role="radiogroup" aria-label="Files on the disk">
        {files.map((each) => (
          <label key={each.name} onDoubleClick={() => setDoing('open')}>
            <input
              type="radio"
              name="file"
              checked={each === file}
              onChange={() => setPicked(each.name)}
              onClick={() => setPicked(each.name)}
            />
            <b>{each.name}</b>
            <span>{holds(each)}</span>
            <span>{sized(each.bytes)}</span>
          </label>
        ))}
        {files.length === 0 && <p className="nord-empty">The disk is empty.</p>}
      </div>
      {edited.map((name) => (
        <footer key={name} role="group" aria-label={`Changes to ${name}`}>
          <span>Your changes to {name} are not saved yet.</span>
          <button
            type="button"
            className="button primary"
            onClick={() => {
              setPicked(name);
              setDoing('open');
            }}
          >
            Go on editing
          </button>
        </footer>
      ))}
      <footer>
        {opener('open', file?.format === 'text' ? 'Edit…' : 'View…', !file)}
        <CommandButton
          commands={[typed(NORD, `COPY-FILE ${NORD_PRINTER} ${file?.name}`)]}
          disabled={busy || !file}
        >
          Print
        </CommandButton>
        {opener('rename', 'Rename…', busy || !file)}
        <CommandButton
          commands={[typed(NORD, `DELETE-FILE ${file?.name}`)]}
          question={{
            title: `Delete ${file?.name}?`,
            detail:
              'UNDO-FILE, typed at the terminal, brings back the files that were deleted last.',
            answer: 'Delete',
          }}
          disabled={busy || !file}
        >
          Delete…
        </CommandButton>
        <SaveButton
          what="nord"
          name={file?.name ?? 'FILE'}
          file={file ? hostName(file.name) : 'FILE'}
          disabled={!file}
          onOutcome={onOutcome}
        >
          Export…
        </SaveButton>
      </footer>
      <footer>
        <span>
          {busy ? 'Some of these wait for the @ prompt.' : 'Or drop a file on this window.'}
        </span>
        {opener('new', 'New…', busy)}
        <button type="button" className="button" onClick={onImport}>
          Import…
        </button>
      </footer>

      {doing === 'open' && picked && (file || edited.includes(picked)) && (
        <FileSheet name={picked} file={file} onSaved={onOutcome} onClose={close} />
      )}
      {doing === 'new' && (
        <NameQuestion
          title="New text file"
          suggested=""
          action="Create"
          onName={(name) => give(`CREATE-FILE ${withType(name, 'SYMB')}`, withType(name, 'SYMB'))}
          onClose={close}
        />
      )}
      {doing === 'rename' && file && (
        <NameQuestion
          title={`Rename ${file.name}`}
          suggested={file.name}
          action="Rename"
          onName={(name) =>
            give(`RENAME-FILE ${file.name} ${name}`, withType(name, file.name.split(':')[1]!))
          }
          onClose={close}
        />
      )}
    </section>
  );
}
