import { useEffect, useRef } from 'react';
import { ROOM, type RoomView } from '../../../core/protocol';
import { bridge } from '../../shared/bridge';
import { useQuery } from '../../shared/hooks';
import { openWindow, setPace } from '../desktop';

const NARRATION_LINES_SEARCHED = 20;

async function demonstrate(): Promise<void> {
  await setPace('1x');
  await bridge.command({ type: 'demo' });
}

/** Opens the KCRT on the demonstration's product as it arrives. */
function useShowProduct({ demonstrating, link: { delivered } }: RoomView): void {
  const before = useRef({ demonstrating, delivered });
  useEffect(() => {
    if (before.current.demonstrating && delivered > before.current.delivered) openWindow('kcrt');
    before.current = { demonstrating, delivered };
  }, [demonstrating, delivered]);
}

function Narration() {
  const lines = useQuery('log', { console: ROOM, afterId: 0, limit: NARRATION_LINES_SEARCHED });
  const latest = lines?.findLast(({ plain }) => plain);
  return (
    <>
      <h2>Demonstration</h2>
      <p className="narration" role="status">
        {latest?.plain}
      </p>
    </>
  );
}

/** The exhibit's label: it invites a newcomer, narrates the demonstration, then steps back. */
export function Guide({ room }: { room: RoomView }) {
  useShowProduct(room);
  const { link, needs } = room;
  const untouched = link.delivered === 0 && link.switch === null && room.jobs.length === 0;
  const urgent = needs.some(({ level }) => level === 'urgent');

  return (
    <section className="guide" aria-label="Guide">
      {room.demonstrating ? (
        <Narration />
      ) : untouched && !urgent && !link.flagsSet ? (
        <>
          <h2>You have the night shift</h2>
          <p>
            Forecasts are made downstairs and sent out from upstairs. Your job is to get them there:
            by cable if you can, on a reel if you must.
          </p>
          <button type="button" className="button invitation" onClick={() => void demonstrate()}>
            Start the demonstration
          </button>
          <p className="aside">
            It takes half a minute. Or turn the switch box yourself: any machine opens with a click,
            and its spanner breaks it.
          </p>
        </>
      ) : (
        <>
          {!urgent && (
            <p>
              {link.state === 'connected'
                ? 'The link is open. Feed in a deck, or break something with its spanner.'
                : 'To open the link, turn the switch box, then load a monitor at each end.'}
            </p>
          )}
          <div className="choices">
            <button type="button" className="button" onClick={() => openWindow('reader')}>
              Feed in a deck
            </button>
            <button type="button" className="button" onClick={() => void demonstrate()}>
              Start the demonstration
            </button>
          </div>
        </>
      )}
    </section>
  );
}
