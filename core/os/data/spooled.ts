/** The DD statements that need no device: in-stream data, SYSOUT and DUMMY. */

import type { Dcb } from '../../media/records';
import { done, sleep } from '../../sim/task';
import { Abend } from '../abend';
import { toAsaLines } from '../hasp/carriage';
import type { Card } from '../jcl/model';
import type { JobRun } from '../job/job-run';
import type { InputFile } from '../program';
import { type Allocation, bareInfo } from './allocation';
import { completeDcb } from './dcb';

const CARD_DCB: Dcb = { recfm: 'FB', lrecl: 80, blksize: 80 };
const PRINT_DCB: Dcb = { recfm: 'VBA', lrecl: 137, blksize: 882 };

/** HASP moves spooled records a buffer at a time. */
const RECORDS_PER_BUFFER = 50;
const BUFFER_US = 12_000;

function* pace(records: number) {
  if (records % RECORDS_PER_BUFFER === 0) yield* sleep(BUFFER_US);
}

function cardInput(dcb: Dcb, cards: readonly Card[]): InputFile {
  let next = 0;
  return {
    dcb,
    *read() {
      if (next === cards.length) return null;
      yield* pace(next + 1);
      return cards[next++]!.bytes;
    },
    close: done,
  };
}

export function inStream(ddname: string, cards: readonly Card[]): Allocation {
  return {
    info: bareInfo('in-stream', CARD_DCB),
    openInput: () => done(cardInput(CARD_DCB, cards)),
    openOutput() {
      throw new Abend('S013', `${ddname} is in-stream data, which cannot be written on`);
    },
  };
}

export function dummy(dcb: Partial<Dcb>): Allocation {
  return {
    info: bareInfo('dummy', dcb),
    openInput: ({ defaults }) => done(cardInput(completeDcb(dcb, defaults ?? CARD_DCB), [])),
    openOutput: ({ defaults }) =>
      done({ dcb: completeDcb(dcb, defaults), write: () => done(), close: done }),
  };
}

export function sysout(run: JobRun, ddname: string, given: Partial<Dcb>): Allocation {
  let section: number | undefined;
  return {
    info: bareInfo('sysout', given),
    openInput() {
      throw new Abend('S013', `${ddname} is SYSOUT, which cannot be read`);
    },
    openOutput({ defaults }) {
      const dcb = completeDcb(given, defaults ?? PRINT_DCB);
      const convert = toAsaLines(dcb.recfm);
      let records = 0;
      return done({
        dcb,
        *write(record: Uint8Array) {
          section ??= run.beginSysout(ddname);
          for (const line of convert(record)) run.print(section, line);
          yield* pace(++records);
        },
        close: done,
      });
    },
  };
}
