/** Graphics transmissions: the FAX user code, its table of slots, and the V-file checkout. */

import {
  type EncodedChart,
  FaxError,
  MAX_CHART_WIDTH,
  MAX_SUBSET,
  splitCharts,
} from '../../media/fax';
import { bilevelPng } from '../../media/png';
import type { ConsoleCommand } from '../../os/operator/registrations';
import type { Os } from '../../os/os';
import {
  formatTime,
  MS,
  type Outcome,
  type SystemName,
  UPSTAIRS,
  type UpstairsSystem,
} from '../../protocol';
import { count, query, type QueryTable } from '../../subsystem/queries';
import type { Fittings } from '../../subsystem/subsystem';
import type { Link } from '../link';
import { type Collector, collectingCode, Malformed } from '../upstairs/collecting-code';
import type { FileFacts } from '../upstairs/user-code';
import { CHECKOUT_SUBSET, Plotters } from './plotters';
import { PLOTTING_ROUTINES } from './routines';

const BLOCK_US = 150 * MS;
/** The disk space of one subset. */
const MAX_PRODUCT_BYTES = 8 * 1024 * 1024;

function publish(os: Os, plotters: Plotters, chart: EncodedChart, facts: FileFacts): string {
  const { subset } = chart;
  const slots = plotters.send(chart, facts);
  if (slots.length > 0) return `Subset ${subset} goes out in slot ${slots.join(' and ')}.`;
  if (facts.checkout || subset === CHECKOUT_SUBSET)
    return `Subset ${subset} is plotted on the Varian, as a checkout.`;
  const plain = `It is plotted on the Varian alone. SLOT ${subset},F001 would send the next one out by fax.`;
  os.log.write(facts.system, 'error', `CTC081W SUBSET ${subset} NOT IN TABLE`, plain);
  return `Subset ${subset} has no slot, so it is plotted on the Varian.`;
}

function collector(os: Os, plotters: Plotters): Collector {
  const blocks: Uint8Array[] = [];
  let bytes = 0;
  return {
    take(block) {
      blocks.push(block.slice());
      if ((bytes += block.length) > MAX_PRODUCT_BYTES)
        throw new Malformed(`a subset holds ${MAX_PRODUCT_BYTES} bytes`);
    },
    close(facts) {
      try {
        const charts = splitCharts(Buffer.concat(blocks));
        plotters.checkRoom(charts.length);
        return () =>
          [...new Set(charts.map((chart) => publish(os, plotters, chart, facts)))].join(' ');
      } catch (error) {
        if (!(error instanceof FaxError)) throw error;
        throw new Malformed(
          error.message +
            (facts.checkout ? '. A seven-track tape must be written with TRTCH=C' : ''),
        );
      }
    },
  };
}

function assign(
  os: Os,
  plotters: Plotters,
  system: SystemName,
  subset: number,
  operands: string,
): Outcome {
  const names = operands === 'NONE' ? [] : operands.split(/ ?, ?/);
  const refuse = (plain: string): Outcome =>
    os.log.refuse(system, `CTC082E SUBSET ${subset} NOT SCHEDULED`, plain);
  if (subset < 1 || subset > MAX_SUBSET)
    return refuse(`A subset number is from 1 to ${MAX_SUBSET}.`);
  if (subset === CHECKOUT_SUBSET)
    return refuse('That is the checkout subset, which never goes out.');
  if (!names.every((name) => /^[FV]\d{1,3}$/.test(name)))
    return refuse('A slot is F (fax) or V (Varian) and a number: F042. NONE removes them.');
  const slots = [...new Set(names.map((name) => name[0]! + name.slice(1).padStart(3, '0')))];
  plotters.assign(subset, slots);
  const plain =
    slots.length > 0
      ? `Its charts now go out in ${slots.join(' and ')}.`
      : 'Its charts now have no slot.';
  return os.log.accept(system, `CTC080I SUBSET ${subset} TO ${slots.join(',') || 'NONE'}`, plain);
}

function chartList(plotters: Plotters, number: string): string[] {
  const charts = plotters.all().filter(({ id }) => !number || id === Number(number));
  const lines = charts
    .reverse()
    .map(
      ({ id, plotter, slot, subset, startsAtUs, title }) =>
        `${String(id).padStart(4)} ${formatTime(startsAtUs)} ${plotter.padEnd(6)} ${slot ?? '-   '} SUBSET ${String(subset).padEnd(3)} ${title}`,
    );
  return lines.length > 0 ? lines : ['(no chart has been plotted)'];
}

/** Without a number, the newest chart. */
function chartPng(plotters: Plotters, number: string): Uint8Array | null {
  const image = plotters.image(number ? Number(number) : (plotters.all()[0]?.id ?? 0));
  return image && bilevelPng(image);
}

export function openFax(
  link: Link,
): Fittings & { queries: QueryTable<'slots' | 'charts' | 'chart'> } {
  const { log } = link.os;
  const plotters = new Plotters(link.os);
  link.library.supply('FXPK', () =>
    collectingCode({
      name: 'FAXX',
      sizeBytes: 30 * 1024,
      blockUs: BLOCK_US,
      begin: () => collector(link.os, plotters),
    }),
  );
  const commands: Omit<ConsoleCommand, 'at'>[] = [
    {
      pattern: /^V-?FILE (\w+)(?: ?, ?(?:INDENT=)?(\d{1,9}))?$/,
      help: {
        syntax: 'VFILE unit[,indent]',
        example: 'VFILE 280,0',
        summary: 'Plot a checkout tape on the Varian, so many dots from the edge.',
      },
      run([unit, dots], system) {
        const indent = Number(dots);
        if (indent > MAX_CHART_WIDTH)
          return log.refuse(
            system,
            'CTC083E INVALID INDENT',
            `The most is ${MAX_CHART_WIDTH} dots.`,
          );
        return link.reelReader.simulate(system as UpstairsSystem, unit!, 'FAX', { indent });
      },
    },
    {
      pattern: /^SLOT (\d{1,9}) ?, ?(.+)$/,
      help: {
        syntax: 'SLOT subset,slot...',
        example: 'SLOT 20,F200,V200',
        summary: 'Give a subset its fax and Varian slots, or NONE.',
      },
      run: ([subset, operands], system) =>
        assign(link.os, plotters, system, Number(subset), operands!),
    },
    {
      pattern: /^D(?:ISPLAY)? SLOTS?$/,
      help: {
        syntax: 'D SLOTS',
        example: 'D SLOTS',
        summary: 'Display the table of subset numbers.',
      },
      run: (_, system) =>
        log.display(
          system,
          [
            'CTC084I SUBSET  SLOTS',
            ...plotters.slots.map(
              ({ subset, slots }) => `${String(subset).padStart(14)}  ${slots.join(',')}`,
            ),
          ],
          `F is the fax circuit and V the Varian. Subset ${CHECKOUT_SUBSET} is for checkout.`,
        ),
    },
  ];
  return {
    displays: { fax: { operand: '[NUMBER]', of: (name) => chartList(plotters, name) } },
    files: { fax: { operand: '[NUMBER]', of: (name) => chartPng(plotters, name) } },
    fortran: { routines: PLOTTING_ROUTINES },
    consoleCommands: commands.map((command) => ({ ...command, at: UPSTAIRS })),
    topics: { fax: () => [link.os.store.writesTo('charts'), plotters.slots] },
    queries: {
      slots: query({}, () => plotters.slots, ['fax']),
      charts: query({}, () => plotters.all(), ['fax']),
      chart: query({ id: count }, ({ id }) => plotters.image(id), ['fax']),
    },
  };
}
