import type { DriveView } from '../../../core/protocol';
import { openWindow } from '../../shared/desktop';
import { Reels } from '../../shared/Reels';
import { Machine } from './Machine';

function describe({ volser, wanted, motion, online }: DriveView): string {
  if (wanted) return `waiting for reel ${wanted.volser}`;
  if (volser) return `reel ${volser}, ${motion}`;
  return online ? 'empty' : 'offline';
}

function TapeDrive({ drive }: { drive: DriveView }) {
  const { unit, volser, wanted, online } = drive;
  return (
    <Machine
      name={unit}
      className={drive.place === 'long-line' ? 'tape-unit long-line' : 'tape-unit'}
      hint={`Open the tapes: drive ${unit}, ${describe(drive)}`}
      onOpen={() => openWindow('tapes', volser ?? wanted?.volser)}
      face={
        <>
          <span className="name-bar">
            <b>{unit}</b>
          </span>
          <span className="tape-unit-glass">
            <Reels drive={drive} />
          </span>
          <span className="tape-unit-door">
            {wanted ? (
              <span className="sticker wanted">Mount {wanted.volser}</span>
            ) : volser ? (
              <span className="sticker">{volser}</span>
            ) : (
              !online && 'offline'
            )}
          </span>
        </>
      }
    />
  );
}

export function TapeDrives({ drives }: { drives: DriveView[] }) {
  return drives.map((drive) => <TapeDrive key={drive.unit} drive={drive} />);
}
