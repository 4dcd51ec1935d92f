import { linkView, transmissionView } from '../link';
import type { DataSet } from '../os/disk/data-sets';
import { jobNeeds } from '../os/hasp/job-needs';
import { jobView } from '../os/hasp/job-views';
import { consoleHelp } from '../os/operator/consoles';
import { deviceViews } from '../os/operator/devices';
import type { Os } from '../os/os';
import {
  type Need,
  type QueryHandlers,
  type RoomView,
  SECOND,
  type StatusView,
  SYSTEM_MODELS,
  SYSTEMS,
} from '../protocol';
import { dataSetContent, reelContent, reelFiles } from '../os/browse/content';
import { sampleDecks } from '../os/hasp/sample-decks';
import { checkDeck } from '../os/hasp/check-deck';
import { finish } from '../sim/task';
import type { Site } from './site';

const LEVELS: Need['level'][] = ['urgent', 'waiting', 'advice'];

function needs(os: Os): Need[] {
  const stated = os.subsystems.flatMap((subsystem) => subsystem.needs?.() ?? []);
  const all = [...stated, ...jobNeeds(os, stated)];
  return all.sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level));
}

function isCatalogued(os: Os, { name, volume }: DataSet): boolean {
  return os.catalogue.find(name)?.volume === volume;
}

function room({ os, link, relief, demonstration }: Site): RoomView {
  return {
    relief: relief.on,
    demonstrating: demonstration.running,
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
    link: linkView(link),
    drives: os.drives.views(),
    packs: os.packs.views(),
    devices: deviceViews(os),
    needs: needs(os),
  };
}

function status({ os, link }: Site): StatusView {
  const onDisk = os.packs
    .all()
    .flatMap(({ volser }) => os.dataSets.onVolume(volser))
    .filter(({ createdByJob }) => createdByJob !== null)
    .map((dataSet) => ({
      name: dataSet.name,
      volume: dataSet.volume,
      catalogued: isCatalogued(os, dataSet),
    }));
  const onTape = os.catalogue
    .all()
    .filter(({ tapeUnit }) => tapeUnit !== null)
    .map(({ name, volume }) => ({ name, volume, catalogued: true }));
  return {
    time: os.clock.nowUs / SECOND,
    jobs: os.jobs
      .newest(-1)
      .reverse()
      .map(({ number, name, state, system, conditionCode, abend, jclError }) => ({
        number,
        name,
        state,
        system,
        conditionCode,
        abend,
        jclError: jclError === 1,
      })),
    dataSets: [...onDisk, ...onTape],
    transmissions: link.transmissions
      .newest(-1)
      .reverse()
      .map((one) => {
        const { direction, dataSet, keyword, state, via, summary, postedAtUs, deliveredAtUs } =
          transmissionView(link, one);
        const deliveredAt = deliveredAtUs === null ? null : deliveredAtUs / SECOND;
        return {
          dataSet,
          keyword,
          state,
          via,
          postedAt: postedAtUs / SECOND,
          deliveredAt,
          direction,
          summary,
        };
      }),
  };
}

/** The queries about the installation as a whole, and those that its subsystems answer. */
export function queryHandlers(site: Site): QueryHandlers {
  const { os } = site;
  const own: Partial<QueryHandlers> = {
    room: () => room(site),
    needs: () => needs(os),
    settings: () => ({ codePage: os.codePage.value, relief: site.relief.on }),
    status: () => status(site),
    log: ({ console, afterId, limit }) => os.log.read(console, afterId, limit),
    consoleHelp: ({ console }) => consoleHelp(os, console),
    jobs: ({ limit }) => os.jobs.newest(limit).map((job) => jobView(os, job)),
    sampleDecks,
    checkDeck: ({ text }) => finish(checkDeck(os, text)),
    drives: () => os.drives.views(),
    reels: () => os.reels.views(),
    reelFiles: ({ volser }) => reelFiles(os, volser),
    reelContent: (args) => reelContent(os, args),
    packs: () => os.packs.views(),
    packIndex: ({ volume }) => os.dataSets.index(volume),
    dataSets: ({ volume, name }) =>
      (name === undefined
        ? os.dataSets.onVolume(volume)
        : [os.dataSets.find(volume, name)]
      ).flatMap((one) => (one ? os.dataSets.view(one, isCatalogued(os, one)) : [])),
    dataSetContent: (args) => dataSetContent(os, args),
  };
  return Object.assign(own, ...os.subsystems.map(({ queries }) => queries)) as QueryHandlers;
}
