import { DemonstrationButton } from '../shared/DemonstrationButton';
import { openWindow } from '../shared/desktop';
import { useQuery } from '../shared/hooks';

/** What the tube says before its first screen, or when the bin that was asked for is empty. */
export function NothingYet({ bin }: { bin: string | null }) {
  const room = useQuery('room', {});
  return (
    <div className="kcrt-nothing">
      <h2>{bin === null ? 'No screens received' : `Bin ${bin} is empty`}</h2>
      <p>
        A job downstairs makes a screen and posts it with the keyword KCRT. It appears here once the
        whole file has come upstairs, over the link or on a backup tape.
      </p>
      <p role="status">
        {room?.demonstrating ? 'The demonstration is under way.' : room?.link.summary}
      </p>
      <div>
        <DemonstrationButton running={room?.demonstrating} />
        <button className="button" onClick={() => openWindow('reader')}>
          Open the card reader
        </button>
      </div>
    </div>
  );
}
