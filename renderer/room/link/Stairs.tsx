import type { RoomView } from '../../../core/protocol';
import { openWindow } from '../../shared/desktop';
import { backupReel } from './backupReel';
import { Bearer } from './Bearer';

const STEPS = 9;
const FLIGHT = `M0 63${'v-7h11'.repeat(STEPS)}h12v7h-9L14 63z`;

function whereabouts(
  { written, drive, upstairs }: NonNullable<ReturnType<typeof backupReel>>,
  relief: boolean,
): string {
  if (drive?.user)
    return `being ${drive.place === 'upstairs' ? 'read' : 'written'} on ${drive.unit}`;
  if (!written) return 'waiting to be written';
  if (drive) return `on drive ${drive.unit}, not read yet`;
  if (relief) return upstairs ? 'crossing the room above' : 'on its way up to the 40s';
  return `waiting to be carried ${upstairs ? 'across to 280' : 'upstairs'}`;
}

/**
 * Says where the backup reel is. Only one that was written downstairs is drawn on the stairs: one
 * from a long-line drive is upstairs already.
 */
export function Stairs({ room }: { room: RoomView }) {
  const reel = backupReel(room);
  const others = room.link.byTape.length - 1;
  const crossing = reel?.inHand && reel.upstairs;

  return (
    <section className="stairs" aria-label="Backup tape">
      {reel ? (
        <button
          type="button"
          title={reel.product.summary}
          onClick={() => openWindow('tapes', reel.product.tape)}
        >
          <b>Backup reel {reel.product.tape}</b>
          {whereabouts(reel, room.relief)}
          {others > 0 && `, and ${others} more`}
        </button>
      ) : (
        <p>
          <b>The stairs</b>
          for reels written downstairs
        </p>
      )}
      <svg viewBox="-24 0 135 63" aria-hidden="true">
        <path className="flight" d={FLIGHT} />
        <path className="rail" d="M3 56V38L62 0M25 42V24M47 28V10" />
        {!crossing && <Bearer reel={reel?.inHand ?? false} relief={room.relief} />}
      </svg>
    </section>
  );
}
