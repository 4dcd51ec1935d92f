/** RAW1: the user code that sends the hour's observations downstairs. */

import { encodeText } from '../../media/ebcdic';
import { HOUR, MS } from '../../protocol';
import type { Clock } from '../../sim/clock';
import { sleep } from '../../sim/task';
import { FROM_SENDER, TO_SENDER } from '../upstairs/statuses';
import type { UserCode } from '../upstairs/user-code';
import { dayAndTime, stationReport } from './reports';
import { STATIONS, Weather } from './weather';

const REPORT_BYTES = 80;
const HOURS_SENT = 3;
/** The time that it takes to gather one record's reports from the 40's disk. */
const RECORD_US = 400 * MS;

/** A record holds 80-byte reports, 26 of them in the usual 2080 bytes. Blanks fill the last. */
export function rawCode(clock: Clock): UserCode {
  let reports: string[] = [];
  return {
    name: 'RAW1',
    sizeBytes: 9 * 1024,
    *call(status, buffer) {
      if (status === TO_SENDER.CAN_YOU || status === TO_SENDER.TERMINATE) return FROM_SENDER.OK;
      if (status === TO_SENDER.FIRST) {
        const hour = Math.floor(clock.nowUs / HOUR);
        const hours = Array.from(
          { length: Math.min(HOURS_SENT, hour + 1) },
          (_, ago) => (hour - ago) * HOUR,
        );
        reports = hours.flatMap((atUs) => {
          const weather = new Weather(atUs);
          return STATIONS.map((station) =>
            `${dayAndTime(atUs)} ${stationReport(weather, station)}`.padEnd(REPORT_BYTES),
          );
        });
      }
      yield* sleep(RECORD_US);
      const text = reports
        .splice(0, Math.max(1, Math.floor(buffer.length / REPORT_BYTES)))
        .join('');
      buffer.set(encodeText(text.padEnd(buffer.length).slice(0, buffer.length)));
      return (
        (status === TO_SENDER.FIRST ? FROM_SENDER.FIRST : 0) |
        (reports.length === 0 ? FROM_SENDER.LAST : 0)
      );
    },
  };
}
