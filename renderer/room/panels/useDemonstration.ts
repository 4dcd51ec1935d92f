import { useEffect, useState } from 'react';
import { ROOM, type LogLine, type RoomView } from '../../../core/protocol';
import { bridge } from '../../shared/bridge';
import { openWindow, setPace } from '../../shared/desktop';
import { useQuery } from '../../shared/hooks';

const LINES_SEARCHED = 20;

/** What the demonstration is doing now, and the part of the room to look at. */
export interface Scene {
  text: string;
  part: string | null;
}

export async function demonstrate(): Promise<void> {
  await setPace('1x');
  await bridge.command({ type: 'demo' });
}

/** The part that a script line acts on. */
function partOf(command: string): string | null {
  const [first = '', second = null] = command.split(' ');
  if (first.endsWith('>')) return first.slice(0, -1);
  if (first === 'submit') return 'RDR1';
  return first === 'switch' ? first : second;
}

function sceneOf({ link, jobs }: RoomView, lines: LogLine[], arrived: boolean): Scene {
  if (arrived) return { text: 'It has arrived, and is on the KCRT display.', part: 'kcrt' };
  if (link.transfer) {
    return { text: 'The 195 Monitor sends it up the cable, block by block.', part: 'ctc' };
  }
  const step = lines.findLast(({ kind, plain }) => kind === 'command' && plain);
  if (!step) return { text: '', part: null };
  const running = step.text.startsWith('submit') && jobs.findLast(({ system }) => system);
  if (!running) return { text: step.plain, part: partOf(step.text) };
  return {
    text: `${running.system} runs the job. It writes the map on a pack, and posts it to the monitor.`,
    part: running.system,
  };
}

/** Follows the demonstration, and opens the KCRT on its product. Null while none runs. */
export function useDemonstration(room: RoomView): Scene | null {
  const { demonstrating, link } = room;
  const [seen, setSeen] = useState({ demonstrating, delivered: link.delivered, arrived: false });
  if (seen.demonstrating !== demonstrating || seen.delivered !== link.delivered) {
    // On a fast clock, the delivery and the demonstration's end can come in the same answer.
    const arrived = seen.demonstrating && (seen.arrived || link.delivered > seen.delivered);
    setSeen({ demonstrating, delivered: link.delivered, arrived });
  }
  useEffect(() => {
    if (seen.arrived) openWindow('kcrt');
  }, [seen.arrived]);

  const lines = useQuery(
    'log',
    demonstrating ? { console: ROOM, afterId: 0, limit: LINES_SEARCHED } : null,
  );
  return demonstrating ? sceneOf(room, lines ?? [], seen.arrived) : null;
}
