import type { Pace, RoomView } from '../../../core/protocol';

/** What a newcomer might do next. `pace` offers a change of the clock's speed. */
export interface Advice {
  text: string;
  pace?: { label: string; to: Pace };
}

const HURRY = { label: 'Run at 10×', to: '10x' } as const;

export function adviceFor({ link, needs, relief }: RoomView, pace: Pace): Advice {
  if (pace === 'paused') {
    return {
      text: 'The clock is stopped, and every machine with it.',
      pace: { label: 'Start the clock', to: '1x' },
    };
  }
  const slow = pace === '1x' && { pace: HURRY };
  if (relief && link.byTape.length > 0) {
    return { text: 'The relief operator is seeing to the reel. It takes a few minutes.', ...slow };
  }
  const urgent = needs.filter(({ level }) => level === 'urgent');
  if (urgent.some(({ remedies }) => remedies.length > 0)) {
    return { text: 'Work is held up. The amber button below gets it going.' };
  }
  if (urgent.length > 0) return { text: 'Work is held up. The panel below says why.', ...slow };
  if (link.flagsSet) {
    return { text: 'The monitor-down flags are set, so every product goes by backup tape.' };
  }
  if (link.state === 'handshake') return { text: 'The two monitors are finding each other.' };
  if (link.state === 'down') {
    return {
      text:
        link.problem === 'adapter-failed'
          ? 'With no adapter, products must go on a reel. Choose backup tape, then feed in a deck.'
          : 'The link opens when the switch box joins a 195 to a 40, with a monitor loaded in each.',
    };
  }
  if (link.transfer) {
    return { text: 'A file is on the line. Turn the switch box now, and it has to start again.' };
  }
  if (Object.values(link.queues).some((queue) => queue.length > 0)) {
    return { text: 'A product waits in a queue, until the monitor’s next scan finds it.', ...slow };
  }
  return {
    text: 'The link is open. Feed in a deck, or break the link with the spanner on its sign.',
  };
}
