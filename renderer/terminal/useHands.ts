import { useMemo } from 'react';
import { MAX_TYPE_AHEAD, type PenTouch, type TerminalName } from '../../core/dataway/contract';
import { type Command, type Outcome, SCREEN_POINTS } from '../../core/protocol';
import { bridge } from '../shared/bridge';
import { lookNow } from './useFace';

export interface ScreenPoint {
  x: number;
  y: number;
}

/** What a person does at the terminal. Each is a command, and what comes of it is shown at once. */
export interface Hands {
  press(keys: string): void;
  movePen(to: ScreenPoint, touch: PenTouch): void;
  give(command: Command): void;
}

const within = (value: number, limit: number): number => Math.max(0, Math.min(value, limit - 1));

export function useHands(terminal: TerminalName, onOutcome: (outcome: Outcome) => void): Hands {
  return useMemo(() => {
    const give = (command: Command): void => {
      void bridge.command(command).then((outcome) => outcome.message && onOutcome(outcome));
      // Messages are handled in order, so the terminal can be asked about before the command is answered.
      lookNow();
    };
    return {
      give,
      press(keys) {
        if (keys.length <= MAX_TYPE_AHEAD) return give({ type: 'dw-keys', terminal, keys });
        const message = `That is ${keys.length} characters, and a terminal takes ${MAX_TYPE_AHEAD} at a time.`;
        onOutcome({ ok: false, message });
      },
      movePen({ x, y }, touch) {
        give({
          type: 'dw-pen',
          terminal,
          x: within(x, SCREEN_POINTS.x),
          y: within(y, SCREEN_POINTS.y),
          touch,
        });
      },
    };
  }, [terminal, onOutcome]);
}
