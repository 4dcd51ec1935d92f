/** The programs of the production jobs. Each writes one product on FT10F001, as its PARM says. */

import { encodeText } from '../../media/ebcdic';
import type { Dcb } from '../../media/records';
import type { OutputFile, Program } from '../../os/program';
import { HOUR, MS, SECOND } from '../../protocol';
import type { Task } from '../../sim/task';
import { drawBaseMap, EAST, NORTH, project, SOUTH, WEST } from '../fax/base-map';
import { contour } from '../fax/contour';
import { Sheet } from '../fax/sheet';
import { FAX_DCB, writeChart } from '../fax/write-chart';
import { writeBlock } from '../kcrt/screen';
import { RECORD_CHARACTERS, writeBulletin } from '../tran/bulletin';
import { dayAndTime, stationReport, validTime } from './reports';
import { STATIONS, Weather } from './weather';

export const REGIONS = 4;
const FORECAST_HOURS = [0, 6, 12, 18, 24, 30, 36, 42, 48];
const MAP = { left: 16, bottom: 70, right: 1136, top: 784 };
const GRID = { columns: 69, rows: 36 };

const CHARTS = [
  {
    title: 'SURFACE PRESSURE (MB)',
    interval: 4,
    at: (weather: Weather, ...place: [number, number]) => weather.pressureMb(...place),
  },
  {
    title: '500 MB HEIGHT (DAM)',
    interval: 6,
    at: (weather: Weather, ...place: [number, number]) => weather.height500Decametres(...place),
  },
  {
    title: 'SURFACE TEMPERATURE (F)',
    interval: 5,
    at: (weather: Weather, ...place: [number, number]) => weather.temperatureF(...place),
  },
];

/** PARM is `kind,number,hour`: what the product is, for which station, region or hour ahead, and when. */
interface Order {
  kind: string;
  number: number;
  atUs: number;
}

function producer(
  defaults: Dcb,
  cpuUs: number,
  kinds: string[],
  write: (output: OutputFile, order: Order) => Task<unknown>,
): Program {
  return {
    *run(step) {
      const [, kind = '', number, hour] = /^(\w+),(\d{1,3}),(\d{1,6})$/.exec(step.parm) ?? [];
      if (!kinds.includes(kind)) {
        step.note(`PARM must be kind,number,hour, and the kind one of ${kinds.join(', ')}.`);
        return 16;
      }
      yield* step.compute(cpuUs);
      yield* write(yield* step.openOutput('FT10F001', { defaults }), {
        kind,
        number: Number(number),
        atUs: Number(hour) * HOUR,
      });
      return 0;
    },
  };
}

function regionLines({ number, atUs }: Order): string[] {
  const weather = new Weather(atUs);
  const byLongitude = STATIONS.toSorted((a, b) => b.longitude - a.longitude);
  const size = STATIONS.length / REGIONS;
  return byLongitude
    .slice((number % REGIONS) * size)
    .slice(0, size)
    .map((station) => stationReport(weather, station));
}

function forecastLines({ number, atUs }: Order): string[] {
  const station = STATIONS[number % STATIONS.length]!;
  const rows = FORECAST_HOURS.map((hours) => {
    const validUs = atUs + hours * HOUR;
    return `${validTime(validUs).slice(0, 10)} ${stationReport(new Weather(validUs), station).slice(4)}`;
  });
  return [`FORECAST FOR ${station.name}`, ...rows];
}

function heightLines({ number, atUs }: Order): string[] {
  const weather = new Weather(atUs + number * HOUR);
  const heights = STATIONS.map(
    ({ id, latitude, longitude }) =>
      `${id} ${Math.round(weather.height500Decametres(latitude, longitude))}`,
  );
  return [
    `500 MB HEIGHTS VALID ${validTime(atUs + number * HOUR)}`,
    ...heights.join('  ').match(/.{1,63}/g)!,
  ];
}

const wxkcrt = producer(
  { recfm: 'U', lrecl: 0, blksize: 1104 },
  400 * MS,
  ['CITY', 'REGION'],
  function* (output, order) {
    const city = order.kind === 'CITY';
    const bin = city
      ? `F${STATIONS[order.number % STATIONS.length]!.id}`
      : `OBS${(order.number % REGIONS) + 1}`;
    const lines = city ? forecastLines(order) : ['SURFACE REPORTS', ...regionLines(order)];
    yield* output.write(
      writeBlock(bin, [
        '',
        `    NMC ${validTime(order.atUs)}`,
        '',
        ...lines.map((line) => `    ${line}`),
      ]),
    );
  },
);

const BULLETINS: Record<
  string,
  [heading: string, catalog: string, priority: number, lines: (order: Order) => string[]]
> = {
  REGION: ['SAUS', '01001', 2, regionLines],
  TERMINAL: ['FTUS', '01002', 3, (order) => forecastLines(order).slice(0, 6)],
  CITY: ['FPUS', '02001', 5, forecastLines],
  GUIDANCE: [
    'FOUS',
    '02002',
    4,
    (order) => forecastLines({ ...order, atUs: order.atUs + 48 * HOUR }),
  ],
  ALOFT: ['FUUS', '03001', 3, heightLines],
};

const TRAN_DCB = { recfm: 'F', lrecl: RECORD_CHARACTERS, blksize: RECORD_CHARACTERS };

const wxtran = producer(TRAN_DCB, 600 * MS, Object.keys(BULLETINS), function* (output, order) {
  const [type, catalog, priority, lines] = BULLETINS[order.kind]!;
  const heading = `${type}${String((order.number % 99) + 1).padStart(2, '0')} KWBC ${dayAndTime(order.atUs)}`;
  const text = `${[heading, ...lines(order)].join('\n')}\n`;
  for (const record of writeBulletin({ priority, catalog, text }))
    yield* output.write(encodeText(record));
});

function drawChart({ kind, number: hours, atUs }: Order): Sheet {
  const index = ['SURFACE', 'HEIGHT', 'TEMP'].indexOf(kind);
  const { title, interval, at } = CHARTS[index]!;
  const legend = `${hours === 0 ? 'ANALYSIS' : `${hours} HR`} ${title}`;
  // Only the first two days of the surface and 500 mb charts have time on the fax circuit.
  const subset = index === 2 ? 3 : hours > 48 || hours % 12 !== 0 ? 4 : index + 1;
  const sheet = new Sheet({ subset, width: 1152, lines: 800, title: legend });
  const weather = new Weather(atUs + hours * HOUR);
  const values = Float64Array.from({ length: GRID.columns * GRID.rows }, (_, point) =>
    at(weather, SOUTH + Math.floor(point / GRID.columns), WEST + (point % GRID.columns)),
  );
  drawBaseMap(sheet, MAP);
  sheet.pen = { weight: 2, dash: 0 };
  contour(sheet, { ...GRID, values }, interval, MAP);
  for (const { latitude, longitude, millibars } of index === 0 ? weather.centres : []) {
    const inside = longitude > WEST + 2 && longitude < EAST - 2 && latitude < NORTH - 2;
    if (inside && Math.abs(millibars) > 6)
      sheet.centredText(...project(MAP, latitude, longitude), 5, millibars < 0 ? 'L' : 'H');
  }
  sheet.text(20, 24, 3, `${legend}  VALID ${validTime(atUs + hours * HOUR)}`);
  return sheet;
}

const wxfax = producer(FAX_DCB, 9 * SECOND, ['SURFACE', 'HEIGHT', 'TEMP'], (output, order) =>
  writeChart(output, drawChart(order)),
);

export const PRODUCT_PROGRAMS = { WXKCRT: wxkcrt, WXTRAN: wxtran, WXFAX: wxfax };
