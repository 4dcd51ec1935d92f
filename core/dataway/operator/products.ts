/** What `show` prints and `save` writes. */

import { pageMarks, readTekFile } from '../../media/tek-file';
import { marksToSvg } from '../../media/tek-svg';
import { marksToTek } from '../../media/tek-writer';
import { formatTime } from '../../protocol';
import type { Fittings } from '../../subsystem/subsystem';
import type { SignalView } from '../contract';
import type { Dataway } from '../dataway';

function signalLine({ atUs, from, code, operation, bytes, status }: SignalView): string {
  const origin = from === 'central' ? '360 ->' : '<- REM';
  return `${formatTime(atUs)} ${origin} ${code} ${operation.padEnd(26)} ${String(bytes).padStart(3)} ${status}`;
}

export function datawayProducts(dataway: Dataway): Pick<Fittings, 'displays' | 'files'> {
  const terminal = (name: string) => dataway.terminals.find((one) => one.name === name);
  const plot = (name: string) =>
    (/^\d+$/.test(name) && dataway.plotter.stream(Number(name))) || null;
  const text = (name: string) =>
    terminal(name)?.paper?.text() ?? terminal(name)?.screen?.rows() ?? null;
  const operand = 'T4002|GT40|PLOT-NUMBER';
  return {
    displays: {
      terminal: { operand: 'NAME', of: text },
      signals: {
        operand: 'TERMINAL',
        of: (name) => terminal(name)?.signals.views().map(signalLine) ?? null,
      },
      plots: {
        operand: '[JOBNAME]',
        of: (name) =>
          dataway.plotter
            .plots()
            .filter(({ jobName }) => !name || jobName === name)
            .toReversed()
            .map(
              ({ number, jobName, state, vectors, widthInches, heightInches }) =>
                `PLOT ${number} ${jobName} ${state.toUpperCase()} ${vectors} VECTORS ${widthInches.toFixed(1)} BY ${heightInches.toFixed(1)} INCHES`,
            ),
      },
    },
    files: {
      terminal: {
        operand: 'NAME',
        of(name) {
          const lines = text(name);
          return lines && Buffer.from(`${lines.join('\n').trimEnd()}\n`);
        },
      },
      svg: {
        operand,
        of(name) {
          const [screen, stream] = [terminal(name)?.screen, plot(name)];
          if (screen) return Buffer.from(marksToSvg(screen.picture()));
          return stream && Buffer.from(marksToSvg(pageMarks(readTekFile(stream), 0), 'paper'));
        },
      },
      tek: {
        operand,
        of(name) {
          const screen = terminal(name)?.screen;
          return screen ? marksToTek(screen.picture()) : plot(name);
        },
      },
    },
  };
}
