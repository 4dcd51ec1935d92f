import { formatDate, formatTime } from '../../protocol';
import type { Station, Weather } from './weather';

const digits = (value: number, width: number): string => String(value).padStart(width, '0');

/** `12Z 13 SEP 1976` */
export function validTime(atUs: number): string {
  return `${formatTime(atUs).slice(0, 2)}Z ${formatDate(atUs)}`;
}

/** A heading's YYGGgg: the day of the month, the hour and the minute. */
export function dayAndTime(atUs: number): string {
  return formatDate(atUs).slice(0, 2) + formatTime(atUs).slice(0, 5).replace(':', '');
}

/** One station's line: `DCA CLOUDY 1009.4  71F 220/12`. */
export function stationReport(weather: Weather, station: Station): string {
  const { sky, pressureMb, temperatureF, windFromDegrees, windKnots } = weather.observe(station);
  const wind = `${digits(windFromDegrees, 3)}/${digits(windKnots, 2)}`;
  return `${station.id} ${sky.padEnd(6)} ${pressureMb.toFixed(1).padStart(6)} ${String(temperatureF).padStart(3)}F ${wind}`;
}
