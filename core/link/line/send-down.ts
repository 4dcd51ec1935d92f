/** The 195 Monitor's side of a file that comes downstairs. */

import { NO_JOB } from '../../os/disk/data-sets';
import { endOfBlock, OPEN_US, tracksHolding, transferUs } from '../../os/disk/geometry';
import { findProcedure } from '../../os/disk/system-libraries';
import type { Task } from '../../sim/task';
import type { Link } from '../link';
import type { Transmission } from '../transmissions';
import { reportRejection } from '../upstairs/endings';
import { Refusal } from '../upstairs/user-code';
import { type RecordSink, sendFile } from '../upstairs/xmito195';
import { blockCount, codeFileOf, defer, type Obstacle, type Sending } from './sending';

/** Where files from upstairs are put: the pack of the control queues. */
export const DOWN_PACK = 'NWS200';
const MAX_TRACKS = 400;

/** A new file replaces the last of its name, so it waits until nothing needs that one. */
export function obstacleToDown(
  { os }: Link,
  { dataSet, volume, jobName }: Transmission,
): Obstacle | null {
  if (os.faults.of(volume) === 'full') return { why: `Pack ${volume} is full.`, device: volume };
  if (os.packs.freeTracks(volume) === 0)
    return { why: `Pack ${volume} is full. A job must delete something from it.` };
  const last = os.dataSets.find(volume, dataSet);
  if (last && os.dataSets.isPromised(last))
    return { why: `The last ${dataSet} has yet to go upstairs.` };
  const user =
    os.reservations.holder(dataSet) ?? os.jobs.notEnded().find(({ name }) => name === jobName);
  return user ? { why: `${user.name} has not finished with the last ${dataSet}.` } : null;
}

function diskSink({ link, channel, one, transfer }: Sending, records: Uint8Array[]): RecordSink {
  const about = { transmission: one.id, path: 'down' } as const;
  let endsAt = 0;
  return {
    *heading(bytes, text) {
      yield* channel.pass({ ...about, kind: 'heading', text, bytes });
      yield* channel.pause(OPEN_US);
      records.length = transfer.blocksSent = endsAt = 0;
    },
    *put(record, spentUs) {
      transfer.phase = 'blocks';
      transfer.blocks = records.length + 1;
      const text = `Record ${records.length + 1}`;
      yield* channel.pass(
        { ...about, kind: 'block', text, bytes: record },
        spentUs - transferUs(record.length),
      );
      endsAt = endOfBlock(endsAt, record.length);
      if (tracksHolding(endsAt) > Math.min(MAX_TRACKS, link.os.packs.freeTracks(one.volume))) {
        const room =
          tracksHolding(endsAt) > MAX_TRACKS
            ? `the ${MAX_TRACKS} tracks that a file may have`
            : one.volume;
        throw new Refusal('TERMINATED BY 195', `It has filled ${room}.`);
      }
      transfer.blocksSent = records.push(record.slice());
    },
    *end() {
      transfer.phase = 'end';
      const text = `End of data after ${blockCount(records.length)}`;
      yield* channel.pass({ ...about, kind: 'end', text, bytes: new Uint8Array() });
    },
  };
}

function store({ os }: Link, { dataSet: name, volume }: Transmission, records: Uint8Array[]): void {
  const old = os.dataSets.find(volume, name);
  if (old) os.dataSets.scratch(old);
  const lrecl = records[0]!.length;
  const tracks = tracksHolding(records.reduce((endsAt) => endOfBlock(endsAt, lrecl), 0));
  const dataSet = os.dataSets.create({
    volume,
    name,
    tracks,
    dsorg: 'PS',
    secondaryTracks: 0,
    directoryBlocks: 0,
    dcb: { recfm: 'F', lrecl, blksize: lrecl },
    createdByJob: NO_JOB,
    createdInStep: null,
  });
  const part = os.dataSets.part(dataSet.id)!;
  for (const record of records) part.append(record);
  os.catalogue.remove(name);
  os.catalogue.add({ name, volume, tapeUnit: null, tapeFile: null });
}

/** Starts the catalogued procedure that has the job's name. Says what came of it. */
function startJob(link: Link, { id, jobName }: Transmission): string {
  if (!jobName) return '';
  if (!findProcedure(link.os, jobName))
    return ` SYS1.PROCLIB has no ${jobName}, so no job was started.`;
  const job = link.os.reader.submitInternally(
    `//${jobName} JOB (NMC),'FROM UPSTAIRS'\n//RUN EXEC ${jobName}`,
  );
  link.transmissions.change(id, { job }, null);
  return ` It has started ${jobName}, job ${job}.`;
}

export function* sendDown(sending: Sending): Task {
  const { link, channel, area, one } = sending;
  const { os, transmissions } = link;
  const { system, line } = channel.position;
  transmissions.change(
    one.id,
    { place: 'line', via: 'ctc' },
    `${line} starts to send it to ${system}.`,
  );
  os.log.write(
    line,
    'message',
    `CTC050I SENDING ${one.dataSet} - ${one.keyword}`,
    `It goes down to ${system}.`,
  );

  const records: Uint8Array[] = [];
  const file = codeFileOf(sending);
  const result = yield* sendFile(link, area, file, diskSink(sending, records));
  channel.check();
  if (result.kind === 'later') return defer(sending, result.why);
  if (result.kind === 'no-data') {
    const outcome = `User code ${one.keyword} had no data to send.`;
    os.log.write(line, 'message', `CTC051I ${one.keyword} HAS NO DATA`, outcome);
    return transmissions.change(
      one.id,
      { place: 'not-sent', via: null, dismissed: 1, outcome },
      outcome,
    );
  }
  if (result.kind === 'refused') {
    reportRejection(link, file, result.text, result.why);
    return link.giveUp(one, result.why);
  }
  const obstacle = link.line.obstacle(one);
  if (obstacle) return defer(sending, obstacle.why);

  store(link, one, records);
  file.publish();
  const stored = `It is catalogued as ${one.dataSet} on ${one.volume}, in ${blockCount(records.length)}.`;
  os.log.write(line, 'message', `CTC052I ${one.dataSet} DELIVERED TO ${system}`, stored);
  os.log.write(system, 'message', `CTC025I ${one.dataSet} RECEIVED FROM ${line}`, stored);
  link.deliver(one, 'ctc', stored + startJob(link, one));
}
