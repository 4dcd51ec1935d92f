import { useRef, useState, type ReactNode } from 'react';
import { NORD_DISK_PAGES, NORD_PAGE_BYTES, type NordFileView } from '../../core/nord/contract';
import type { Outcome } from '../../core/protocol';
import { ask } from '../shared/ask';
import { bridge } from '../shared/bridge';
import { FileIntake, type GivenFile } from '../shared/FileIntake';
import { NameQuestion } from './NameQuestion';
import { nordName } from './names';

const MAX_BYTES = NORD_DISK_PAGES * NORD_PAGE_BYTES;

/** Takes a host's file, chosen or dropped on the window, and asks what to call it. */
export function useImport(
  files: NordFileView[],
  onOutcome: (outcome: Outcome) => void,
): { choose: () => void; parts: ReactNode } {
  const [given, setGiven] = useState<GivenFile | null>(null);
  const chooser = useRef<HTMLInputElement>(null);

  /** Null if the person keeps the file that has this name. */
  async function store({ file, bytes }: GivenFile, typedName: string): Promise<Outcome | null> {
    const fullName = typedName.includes(':')
      ? typedName
      : `${typedName}:${await bridge.query('nordImportType', { bytes })}`;
    const replaces = files.some(({ name }) => name === fullName);
    const question = {
      title: `Replace ${fullName}?`,
      detail: `The NORD has a file of that name, and ${file} would take its place.`,
      answer: 'Replace it',
    };
    if (replaces && !(await ask(question))) return null;
    const name = replaces ? fullName : `"${fullName}"`;
    const outcome = await bridge.command({ type: 'nord-import', file, name, bytes });
    if (outcome.ok) onOutcome(outcome);
    return outcome;
  }

  const parts = (
    <>
      <FileIntake
        chooser={chooser}
        label="File to import"
        invitation="Drop the file to put it on the NORD's disk"
        maxBytes={MAX_BYTES}
        onFile={setGiven}
        onRefusal={onOutcome}
      />
      {given && (
        <NameQuestion
          key={given.file}
          title={`Import ${given.file}`}
          suggested={nordName(given.file)}
          action="Import"
          onName={(name) => store(given, name)}
          onClose={() => setGiven(null)}
        >
          Text is recognised by itself; the type :DATA keeps any file byte for byte.
        </NameQuestion>
      )}
    </>
  );
  return { choose: () => chooser.current!.click(), parts };
}
