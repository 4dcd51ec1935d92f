import { useState } from 'react';
import type { ReelFileView, ReelView } from '../../core/protocol';
import { describeReel } from '../shared/describeReel';
import { openWindow } from '../shared/desktop';
import { useQuery } from '../shared/hooks';
import { counted, sized } from '../shared/quantities';
import { Content, type Viewing } from './Content';
import { dcbFacts, Facts, type Fact } from './Facts';
import { PickList } from './PickList';

const nameOf = (file: ReelFileView): string =>
  file.name || (file.tapeFile ? `Tape file ${file.tapeFile}` : `File ${file.number}`);

function factsOf(file: ReelFileView, volser: string): Fact[] {
  return [
    file.tapeFile
      ? ['Tape file', file.tapeFile, `on ${volser}, in no data set`]
      : ['File', file.number, `on ${volser}`],
    ['Labels', file.name === null ? 'None' : null, 'each block is shown as a record'],
    ...dcbFacts(file),
    ['Size', sized(file.bytes), counted(file.blocks, 'block')],
  ];
}

interface Props {
  reel: ReelView;
  /** Differs whenever a job may have rewritten something in place. */
  epoch: number;
  viewing: Viewing;
}

export function Reel({ reel, epoch, viewing }: Props) {
  const { volser } = reel;
  const [pickedNumber, setPickedNumber] = useState<number>();
  const version = `${epoch} ${reel.blocks} ${reel.bytes}`;
  const files = useQuery('reelFiles', { volser }, version);
  const file =
    files?.find(({ number }) => number === pickedNumber) ??
    files?.find(({ blocks }) => blocks > 0) ??
    files?.[0];

  return (
    <>
      <section className="browser-list" aria-label={`Reel ${volser}`}>
        <header>
          <h2>Reel {volser}</h2>
          <p>{reel.note}</p>
          <p>
            {describeReel(reel)}
            {reel.unit && ` · on drive ${reel.unit}`}
          </p>
          <h3 className="plate">{files && counted(files.length, 'file')}</h3>
        </header>
        <PickList
          label="Files"
          items={files ?? []}
          picked={file}
          rowPx={26}
          onPick={({ number }) => setPickedNumber(number)}
        >
          {(each) => (
            <div className="pick-row">
              {each.name && <small>{each.number}</small>} <code>{nameOf(each)}</code>{' '}
              <small>{sized(each.bytes)}</small>
            </div>
          )}
        </PickList>
      </section>

      <section className="browser-content" aria-label="Content">
        {file && (
          <>
            <h2>{nameOf(file)}</h2>
            <Facts facts={factsOf(file, volser)} />
            <Content
              key={file.number}
              source={{ volser, file: file.number }}
              recordBytes={file.lrecl || file.bytes / Math.max(1, file.blocks)}
              version={version}
              viewing={viewing}
            />
          </>
        )}
        {files?.length === 0 && (
          <div className="browser-empty">
            <h2>No file is on {volser} yet</h2>
            <p>
              A job writes on it with <code>UNIT=TAPE,VOL=SER={volser}</code> on a DD card. To look
              inside a tape image of your own, import it into the tape library.
            </p>
            <button type="button" className="button" onClick={() => openWindow('tapes', volser)}>
              Open the tape library
            </button>
          </div>
        )}
      </section>
    </>
  );
}
