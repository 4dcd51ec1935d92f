import { useState, type DragEvent } from 'react';
import type { DriveView, Outcome } from '../../core/protocol';
import { CommandButton } from '../shared/CommandButton';
import { Lamp } from '../shared/Lamp';
import { Reels } from '../shared/Reels';
import { useFreePlay } from '../shared/hooks';
import { REEL_DRAG_TYPE } from './mounting';

function Lamps({ drive }: { drive: DriveView }) {
  const mounted = drive.volser !== null;
  const ready = mounted && drive.online && !drive.failed;
  const protect = mounted && !drive.ring;
  return (
    <div className="drive-lamps">
      {drive.failed ? (
        <Lamp state="fault">Failed</Lamp>
      ) : (
        <Lamp state={ready ? 'on' : drive.wanted ? 'waiting' : 'off'}>
          {ready ? 'Ready' : drive.online ? 'Not ready' : 'Offline'}
        </Lamp>
      )}
      <Lamp state={protect ? 'on' : 'off'}>
        {protect ? 'File protect' : mounted ? 'Write ring in' : 'No reel'}
      </Lamp>
    </div>
  );
}

function Activity({ drive: { user, wanted, motion, failed } }: { drive: DriveView }) {
  const who = user && <strong>{user}</strong>;
  if (wanted) {
    return (
      <>
        {who} wants {wanted.volser} {wanted.ring ? 'with' : 'without'} ring
      </>
    );
  }
  if (failed) return who ? <>{who} waits for the repair</> : 'Out of service';
  if (!who) return motion === 'still' ? 'Free' : `Free, ${motion}`;
  return (
    <>
      {who} {motion === 'still' ? 'has the drive' : `is ${motion}`}
    </>
  );
}

interface Props {
  drive: DriveView;
  /** Whether the library lacks the reel that is wanted. */
  wantedIsMissing: boolean;
  onImport: (volser: string) => void;
  onPickReel: (volser: string) => void;
  onDropReel: (volser: string) => void;
  onOutcome: (outcome: Outcome) => void;
}

/** One tape drive's cabinet. */
export function Drive(props: Props) {
  const freePlay = useFreePlay();
  const { drive, wantedIsMissing, onImport, onPickReel, onDropReel, onOutcome } = props;
  const { unit, volser, wanted, failed } = drive;
  const [hovered, setHovered] = useState(false);
  const overReel = (act: (event: DragEvent) => void) => (event: DragEvent) => {
    if (!event.dataTransfer.types.includes(REEL_DRAG_TYPE)) return;
    event.preventDefault();
    act(event);
  };

  return (
    <article
      className="drive"
      aria-label={`Drive ${unit}`}
      data-tracks={drive.tracks}
      data-calling={hovered || wanted !== null}
      onDragOver={overReel(() => setHovered(true))}
      onDragLeave={() => setHovered(false)}
      onDrop={overReel((event) => {
        setHovered(false);
        onDropReel(event.dataTransfer.getData(REEL_DRAG_TYPE));
      })}
    >
      <h3>
        {unit} <small>{drive.tracks} track</small>
      </h3>
      <Lamps drive={drive} />
      <div className="drive-window">
        <div>
          <Reels drive={drive} />
        </div>
        <div className="drive-columns" data-threaded={volser !== null}>
          <i />
          {volser && (
            <button
              type="button"
              className="sticker"
              title="Find this reel in the library"
              onClick={() => onPickReel(volser)}
            >
              {volser}
            </button>
          )}
          <i />
        </div>
      </div>
      <p>
        <Activity drive={drive} />
      </p>
      <div className="drive-buttons">
        {wanted && wantedIsMissing && (
          <button
            type="button"
            className="button primary"
            title="The library has no such reel"
            onClick={() => onImport(wanted.volser)}
          >
            Import {wanted.volser}…
          </button>
        )}
        {wanted && !wantedIsMissing && (
          <CommandButton
            className="button primary"
            commands={[{ type: 'mount', unit, ...wanted }]}
            onOutcome={onOutcome}
          >
            Mount {wanted.volser}
          </CommandButton>
        )}
        <CommandButton
          commands={[{ type: 'unload', unit }]}
          disabled={!volser}
          onOutcome={onOutcome}
        >
          Unload
        </CommandButton>
        {(failed || freePlay) && (
          <CommandButton
            hint={failed ? 'Put the drive back in service' : 'Break the drive, to see what happens'}
            commands={[failed ? { type: 'repair', device: unit } : { type: 'fail', device: unit }]}
            onOutcome={onOutcome}
          >
            {failed ? 'Repair' : 'Fail'}
          </CommandButton>
        )}
      </div>
    </article>
  );
}
