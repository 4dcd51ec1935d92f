/**
 * The FAX product: a stream of bytes that may be cut into blocks anywhere. Numbers are big-endian.
 *
 *     "FAX1" in EBCDIC, subset (2), dots in a line (2), lines (2), title (40, EBCDIC)
 *     each line: the lengths of its runs, white first, which add up to the line
 *     the CRC-32 of all that (4)
 *
 * A run under 192 takes one byte, and a longer one two, with X'C000' added. Padding of zeros or
 * blanks may follow, and then another chart.
 */

import { crc32 } from 'node:zlib';
import { BLANK, decodeText, encodeText, printableText } from './ebcdic';

export const MAX_CHART_WIDTH = 1728;
export const MAX_CHART_LINES = 4096;
export const MAX_SUBSET = 999;
const MAGIC = 'FAX1';
const TITLE_BYTES = 40;
const HEADER_BYTES = 10 + TITLE_BYTES;
const LONG_RUN = 0xc0;

export class FaxError extends Error {}

export interface ChartHeader {
  subset: number;
  width: number;
  lines: number;
  title: string;
}

export interface EncodedChart extends ChartHeader {
  bytes: Uint8Array;
}

/** `dots` has a byte for each dot, line by line: 1 is black. */
export function encodeChart(
  { subset, width, lines, title }: ChartHeader,
  dots: Uint8Array,
): Uint8Array {
  const halfwords = [subset, width, lines].flatMap((value) => [value >> 8, value & 0xff]);
  const bytes = [
    ...encodeText(MAGIC),
    ...halfwords,
    ...encodeText(title.slice(0, TITLE_BYTES).padEnd(TITLE_BYTES)),
  ];
  const all = Buffer.from(dots.buffer, dots.byteOffset, dots.length);
  for (let line = 0; line < lines; line++) {
    const row = all.subarray(line * width, (line + 1) * width);
    for (let at = 0, colour = 0; at < width; colour ^= 1) {
      const change = row.indexOf(colour ^ 1, at);
      const run = (change < 0 ? width : change) - at;
      if (run < LONG_RUN) bytes.push(run);
      else bytes.push(LONG_RUN | (run >> 8), run & 0xff);
      at += run;
    }
  }
  const chart = Buffer.alloc(bytes.length + 4);
  chart.set(bytes);
  chart.writeUInt32BE(crc32(chart.subarray(0, -4)), bytes.length);
  return chart;
}

function readHeader(bytes: Buffer): ChartHeader {
  if (bytes.length < HEADER_BYTES || decodeText(bytes.subarray(0, 4)) !== MAGIC) {
    throw new FaxError(
      `it does not start with ${MAGIC}, as a chart from the plotting routines does`,
    );
  }
  const [subset, width, lines] = [4, 6, 8].map((at) => bytes.readUInt16BE(at)) as [
    number,
    number,
    number,
  ];
  if (subset < 1 || subset > MAX_SUBSET)
    throw new FaxError(`its subset number, ${subset}, is not from 1 to ${MAX_SUBSET}`);
  if (width < 1 || width > MAX_CHART_WIDTH || lines < 1 || lines > MAX_CHART_LINES) {
    throw new FaxError(`${lines} lines of ${width} dots do not fit the paper`);
  }
  return { subset, width, lines, title: printableText(bytes.subarray(10, HEADER_BYTES)).trimEnd() };
}

/** Checks the chart that `bytes` starts with, tells `black` of its black runs, and gives its length. */
function scan(
  bytes: Buffer,
  header: ChartHeader,
  black?: (line: number, from: number, to: number) => void,
): number {
  let at = HEADER_BYTES;
  for (let line = 0; line < header.lines; line++) {
    for (let dot = 0, colour = 0; dot < header.width; colour ^= 1) {
      if (at + 4 >= bytes.length)
        throw new FaxError(`it stops in line ${line + 1} of ${header.lines}`);
      const run =
        bytes[at]! < LONG_RUN ? bytes[at++]! : ((bytes[at++]! - LONG_RUN) << 8) | bytes[at++]!;
      if (dot + run > header.width)
        throw new FaxError(`line ${line + 1} is longer than ${header.width} dots`);
      if (colour) black?.(line, dot, dot + run);
      dot += run;
    }
  }
  if (at + 4 > bytes.length || bytes.readUInt32BE(at) !== crc32(bytes.subarray(0, at))) {
    throw new FaxError('its check sum is wrong, so it has been damaged');
  }
  return at + 4;
}

/** Cuts a product into its charts, or throws a FaxError. */
export function splitCharts(product: Uint8Array): EncodedChart[] {
  const charts = [];
  for (let rest = Buffer.from(product); charts.length === 0 || rest.length > 0;) {
    const header = readHeader(rest);
    let end = scan(rest, header);
    charts.push({ ...header, bytes: rest.subarray(0, end) });
    while (rest[end] === 0 || rest[end] === BLANK) end++;
    rest = rest.subarray(end);
  }
  return charts;
}

/** A bit to a dot, the high bit first; each line fills whole bytes, and starts with `indent` white dots. */
export function chartBits(chart: Uint8Array, indent: number): Uint8Array {
  const bytes = Buffer.from(chart);
  const header = readHeader(bytes);
  const lineBytes = Math.ceil((indent + header.width) / 8);
  const bits = new Uint8Array(lineBytes * header.lines);
  scan(bytes, header, (line, from, to) => {
    for (let dot = indent + from; dot < indent + to; dot++)
      bits[line * lineBytes + (dot >> 3)]! |= 0x80 >> (dot & 7);
  });
  return bits;
}
