import type { PackView } from '../../../core/protocol';
import { openWindow } from '../../shared/desktop';
import { counted } from '../../shared/quantities';
import { Machine } from './Machine';

const PLATTER_HEIGHTS = [15, 12.5, 10, 7.5];

/** A 3330 pack in its drawer. */
export function DiskPack({ pack }: { pack: PackView }) {
  const { volser, unit, online, dataSets } = pack;
  const state = online ? counted(dataSets, 'data set') : 'offline';
  return (
    <Machine
      name={volser}
      className="pack"
      hint={`Browse pack ${volser} on unit ${unit}: ${state}`}
      onOpen={() => openWindow('browser', volser)}
      face={
        <>
          <svg viewBox="0 0 30 20" data-online={online}>
            {PLATTER_HEIGHTS.map((y) => (
              <ellipse key={y} className="platter" cx="15" cy={y} rx="13.5" ry="4" />
            ))}
            <path className="hub" d="M11 3.5v3.5a4 1.4 0 0 0 8 0V3.5a4 1.4 0 0 0-8 0z" />
          </svg>
          {volser}
        </>
      }
    />
  );
}
