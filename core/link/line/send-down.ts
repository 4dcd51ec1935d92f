/** The 195 Monitor's side of a file that comes downstairs. */

import { NO_JOB } from '../../os/disk/data-sets';
import { endOfBlock, OPEN_US, tracksHolding, transferUs } from '../../os/disk/geometry';
import { findProcedure } from '../../os/disk/system-libraries';
import type { Os } from '../../os/os';
import type { Task } from '../../sim/task';
import type { Transmission } from '../transmissions';
import { reportRejection } from '../upstairs/endings';
import { CodeFile, Refusal } from '../upstairs/user-code';
import { type RecordSink, sendFile } from '../upstairs/xmito195';
import { blockCount, obstacleTo, type Sending, type SendingParts } from './sending';

const MAX_TRACKS = 400;

function diskSink(
  { parts, connection, one, transfer }: Sending,
  records: Uint8Array[],
): RecordSink {
  const about = { transmission: one.id, path: 'down' } as const;
  let endsAt = 0;
  return {
    *heading(bytes, text) {
      yield* connection.pass({ ...about, kind: 'heading', text, bytes });
      yield* connection.pause(OPEN_US);
      records.length = transfer.blocksSent = endsAt = 0;
    },
    *put(record, spentUs) {
      transfer.phase = 'blocks';
      transfer.blocks = records.length + 1;
      const text = `Record ${records.length + 1}`;
      yield* connection.pass(
        { ...about, kind: 'block', text, bytes: record },
        spentUs - transferUs(record.length),
      );
      endsAt = endOfBlock(endsAt, record.length);
      if (tracksHolding(endsAt) > Math.min(MAX_TRACKS, parts.os.packs.freeTracks(one.volume))) {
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
      yield* connection.pass({ ...about, kind: 'end', text, bytes: new Uint8Array() });
    },
  };
}

function store(os: Os, { dataSet: name, volume }: Transmission, records: Uint8Array[]): void {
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
function startJob({ os, transmissions }: SendingParts, { id, jobName }: Transmission): string {
  if (!jobName) return '';
  if (!findProcedure(os, jobName)) return ` SYS1.PROCLIB has no ${jobName}, so no job was started.`;
  const job = os.reader.submitInternally(
    `//${jobName} JOB (NMC),'FROM UPSTAIRS'\n//RUN EXEC ${jobName}`,
  );
  transmissions.change(id, { job }, null);
  return ` It has started ${jobName}, job ${job}.`;
}

/** Returns the reason if the file must be tried again later. */
export function* sendDown(sending: Sending): Task<string | undefined> {
  const { parts, connection, area, one } = sending;
  const { os, transmissions, deliveries } = parts;
  const { system, line } = connection.position;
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
  const file = CodeFile.of(one, line, 'ctc');
  const result = yield* sendFile(parts.tables, area, file, diskSink(sending, records));
  connection.check();
  if (result.kind === 'later') return result.why;
  if (result.kind === 'no-data') {
    const outcome = `User code ${one.keyword} had no data to send.`;
    os.log.write(line, 'message', `CTC051I ${one.keyword} HAS NO DATA`, outcome);
    transmissions.change(one.id, { place: 'not-sent', via: null, dismissed: 1, outcome }, outcome);
    return;
  }
  if (result.kind === 'refused') {
    reportRejection(os, file, result.text, result.why);
    deliveries.giveUp(one, result.why);
    return;
  }
  const obstacle = obstacleTo(os, one);
  if (obstacle) return obstacle.why;

  store(os, one, records);
  file.publish();
  const stored = `It is catalogued as ${one.dataSet} on ${one.volume}, in ${blockCount(records.length)}.`;
  os.log.write(line, 'message', `CTC052I ${one.dataSet} DELIVERED TO ${system}`, stored);
  os.log.write(system, 'message', `CTC025I ${one.dataSet} RECEIVED FROM ${line}`, stored);
  deliveries.deliver(one, 'ctc', stored + startJob(parts, one));
}
