import type { Pace, RoomView } from '../../../core/protocol';
import { openWindow, setPace } from '../../shared/desktop';
import { Terms } from '../../shared/Terms';
import { adviceFor, type Advice } from './advice';
import { demonstrate, type Scene } from './useDemonstration';

function WorkAShift() {
  return (
    <button type="button" className="button" onClick={() => openWindow('shift')}>
      Work a shift
    </button>
  );
}

function Invitation() {
  return (
    <>
      <h2>You have the night shift</h2>
      <p>
        Forecasts are made downstairs and sent out from upstairs. Your job is to get them there: by
        cable if you can, on a reel if you must.
      </p>
      <button type="button" className="button invitation" onClick={() => void demonstrate()}>
        Start the demonstration
      </button>
      <div className="choices">
        <WorkAShift />
      </div>
      <p className="aside">
        The demonstration takes twenty seconds; a first shift, ten minutes. Or look around: any
        machine opens with a click, and its spanner breaks it.
      </p>
    </>
  );
}

function NextStep({ advice: { text, pace } }: { advice: Advice }) {
  return (
    <>
      <p className="advice">
        <Terms text={text} />
      </p>
      <div className="choices">
        <button type="button" className="button" onClick={() => openWindow('reader')}>
          Feed in a deck
        </button>
        {pace ? (
          <button type="button" className="button" onClick={() => void setPace(pace.to)}>
            {pace.label}
          </button>
        ) : (
          <button type="button" className="button" onClick={() => void demonstrate()}>
            Start the demonstration
          </button>
        )}
        <WorkAShift />
      </div>
    </>
  );
}

interface Props {
  room: RoomView;
  pace: Pace;
  scene: Scene | null;
}

/**
 * The guide invites a newcomer to run the demonstration, narrates it, and afterwards suggests a
 * next step.
 */
export function Guide({ room, pace, scene }: Props) {
  const { link, jobs, needs } = room;
  const untouched =
    link.delivered === 0 &&
    link.switch === null &&
    !link.flagsSet &&
    jobs.length === 0 &&
    needs.every(({ level }) => level !== 'urgent');

  return (
    <section className="guide" aria-label="Guide">
      {scene ? (
        <>
          <h2>Demonstration{pace === 'paused' && ', paused'}</h2>
          <p className="narration" role="status">
            <Terms text={scene.text} />
          </p>
        </>
      ) : untouched ? (
        <Invitation />
      ) : (
        <NextStep advice={adviceFor(room, pace)} />
      )}
    </section>
  );
}
