/** What can be seen of the machines that every subsystem shares. */

import { z } from 'zod';
import { dataSetContent, reelContent, reelFiles } from '../../os/browse/content';
import type { DataSet } from '../../os/disk/data-sets';
import { checkDeck } from '../../os/hasp/check-deck';
import { jobNeeds } from '../../os/hasp/job-needs';
import { jobView } from '../../os/hasp/job-views';
import { listingQueries } from '../../os/hasp/listing-queries';
import { sampleDecks } from '../../os/hasp/sample-decks';
import { consoleHelp } from '../../os/operator/consoles';
import { deviceViews } from '../../os/operator/devices';
import type { Os } from '../../os/os';
import {
  type BaseQueries,
  type HoldingsView,
  type MachinesView,
  MAX_FORMS_AT_A_TIME,
  type Need,
  PRINT_COLUMNS,
  SECOND,
  SYSTEM_MODELS,
  SYSTEMS,
} from '../../protocol';
import { finish } from '../../sim/task';
import { count, limit, name, query, type QueryTable } from '../queries';
import type { TopicTable } from '../topics';
import type { BaseParts } from './commands';

const LEVELS: Need['level'][] = ['urgent', 'waiting', 'advice'];

const page = { firstRecord: count, records: count.max(5000) };
const formsFrom = { section: count, from: z.strictObject({ line: count, column: count }) };

function needs({ os, fittings }: BaseParts): Need[] {
  const stated = fittings.flatMap((one) => one.needs?.() ?? []);
  const all = [...stated, ...jobNeeds(os, stated)];
  return all.sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level));
}

function isCatalogued(os: Os, { name, volume }: DataSet): boolean {
  return os.catalogue.find(name)?.volume === volume;
}

function machines(parts: BaseParts): MachinesView {
  const { os, relief } = parts;
  return {
    relief: relief.on,
    systems: SYSTEMS.map((name) => ({
      name,
      model: SYSTEM_MODELS[name],
      up: os.faults.isUp(name),
      initiators: os.initiators.all
        .filter(({ system }) => system === name)
        .map((one) => os.initiators.view(one)),
    })),
    printers: os.printers.views(),
    jobs: os.jobs.notEnded().map((job) => jobView(os, job)),
    drives: os.drives.views(),
    packs: os.packs.views(),
    devices: deviceViews(os),
    needs: needs(parts),
  };
}

function holdings(os: Os): HoldingsView {
  const onDisk = os.packs
    .all()
    .flatMap(({ volser }) => os.dataSets.onVolume(volser))
    .filter(({ createdByJob }) => createdByJob !== null)
    .map((one) => ({ name: one.name, volume: one.volume, catalogued: isCatalogued(os, one) }));
  const onTape = os.catalogue
    .all()
    .filter(({ tapeUnit }) => tapeUnit !== null)
    .map(({ name, volume }) => ({ name, volume, catalogued: true }));
  return {
    time: os.clock.nowUs / SECOND,
    jobs: os.jobs
      .newest(-1)
      .reverse()
      .map(({ number, name, state, system, conditionCode, abend, jclError }) => {
        return { number, name, state, system, conditionCode, abend, jclError: jclError === 1 };
      }),
    dataSets: [...onDisk, ...onTape],
  };
}

const settings = ({ os, relief }: BaseParts) => ({
  codePage: os.codePage.value,
  relief: relief.on,
});

export function baseTopics(parts: BaseParts): TopicTable {
  const { os, fittings } = parts;
  const { store, drives, packs } = os;
  return {
    needs: () => needs(parts),
    settings: () => settings(parts),
    log: () => store.writesTo('log'),
    terminalLog: () =>
      fittings
        .flatMap(({ keyboards = [] }) => keyboards)
        .map((one) => os.log.read(one.name, 0, 1)[0]?.id),
    jobs: () => [store.writesTo('jobs'), os.jobs.notEnded().map((job) => jobView(os, job).summary)],
    spool: () => store.writesTo('jobs', 'spool_sections', 'spool_lines'),
    drives: () => drives.views(),
    reels: () => store.writesTo('reels', 'recordings', 'reel_entries'),
    disks: () => [
      store.writesTo('packs', 'data_sets', 'parts', 'blocks', 'catalogue'),
      packs.views(),
    ],
  };
}

export function baseQueries(parts: BaseParts): QueryTable<keyof BaseQueries> {
  const { os } = parts;
  const listings = listingQueries(os);
  return {
    machines: query({}, () => machines(parts)),
    holdings: query({}, () => holdings(os)),
    // A shift's engineer revises the needs.
    needs: query({}, () => needs(parts), ['needs', 'shift']),
    settings: query({}, () => settings(parts), ['settings']),
    log: query(
      { console: name.optional(), afterId: count, limit },
      (asked) => os.log.read(asked.console, asked.afterId, asked.limit),
      ['log'],
    ),
    terminalLog: query(
      { console: name, afterId: count, limit },
      (asked) => os.log.read(asked.console, asked.afterId, asked.limit),
      ['terminalLog'],
    ),
    consoleHelp: query({ console: name }, ({ console }) => consoleHelp(os, console), []),
    jobs: query({ limit }, (asked) => os.jobs.newest(asked.limit).map((job) => jobView(os, job)), [
      'jobs',
    ]),
    listing: query({ jobNumber: count }, listings.listing, ['jobs', 'spool', 'settings']),
    listingOutline: query({ jobNumber: count }, listings.listingOutline, [
      'jobs',
      'spool',
      'settings',
    ]),
    listingLayout: query(
      { ...formsFrom, find: z.string().max(PRINT_COLUMNS) },
      listings.listingLayout,
      ['spool', 'settings'],
    ),
    listingForms: query(
      { ...formsFrom, count: count.min(1).max(MAX_FORMS_AT_A_TIME) },
      listings.listingForms,
      ['spool', 'settings'],
    ),
    listingLines: query({ section: count, fromLine: count }, listings.listingLines, [
      'spool',
      'settings',
    ]),
    sampleDecks: query({}, sampleDecks, []),
    checkDeck: query({ text: z.string() }, ({ text }) => finish(checkDeck(os, text))),
    drives: query({}, () => os.drives.views(), ['drives']),
    reels: query({}, () => os.reels.views(), ['reels']),
    reelFiles: query({ volser: name }, ({ volser }) => reelFiles(os, volser), ['reels']),
    reelContent: query({ volser: name, file: count, ...page }, (asked) => reelContent(os, asked), [
      'reels',
      'settings',
    ]),
    packs: query({}, () => os.packs.views(), ['disks']),
    packIndex: query({ volume: name }, ({ volume }) => os.dataSets.index(volume), ['disks']),
    dataSets: query(
      { volume: name, name: name.optional() },
      ({ volume, name }) =>
        (name === undefined
          ? os.dataSets.onVolume(volume)
          : [os.dataSets.find(volume, name)]
        ).flatMap((one) => (one ? os.dataSets.view(one, isCatalogued(os, one)) : [])),
      ['disks'],
    ),
    dataSetContent: query(
      { volume: name, name, member: name.optional(), ...page },
      (asked) => dataSetContent(os, asked),
      ['disks', 'settings'],
    ),
  };
}
