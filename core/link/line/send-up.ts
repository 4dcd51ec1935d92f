/** The 195 Monitor's side of a file that goes upstairs. */

import { encodeText } from '../../media/ebcdic';
import { OPEN_US, transferUs } from '../../os/disk/geometry';
import type { Task } from '../../sim/task';
import { reportRejection } from '../upstairs/endings';
import { CodeFile, Refusal } from '../upstairs/user-code';
import { type BlockSource, receiveFile } from '../upstairs/xmito40';
import { Interruption } from './connection';
import { blockCount, type Sending } from './sending';
import type { Traced } from './trace';

const NO_BYTES = new Uint8Array();

function diskSource({ parts, connection, one, transfer }: Sending): BlockSource {
  const { os, transmissions, deliveries } = parts;
  const part = os.dataSets.part(one.dataSetId!)!;
  const pass = (
    path: Traced['path'],
    kind: Traced['kind'],
    text: string,
    bytes: Uint8Array = NO_BYTES,
    spentUs = 0,
  ): Task => connection.pass({ transmission: one.id, path, kind, text, bytes }, spentUs);
  const checkDataSet = (): void => {
    connection.check();
    const spoiled = deliveries.spoiled(one);
    if (spoiled) throw new Refusal('TERMINATED BY 195', spoiled);
    if (!os.packs.isReady(one.volume)) throw new Interruption(`Pack ${one.volume} went offline.`);
  };
  transfer.blocks = part.extent.blocks;
  return {
    *next(spentUs) {
      checkDataSet();
      const data = part.block(transfer.blocksSent);
      if (!data) return null;
      transfer.phase = 'blocks';
      const text = `Block ${transfer.blocksSent + 1} of ${transfer.blocks}`;
      yield* pass('up', 'block', text, data, spentUs - transferUs(data.length));
      return { data, last: ++transfer.blocksSent === transfer.blocks };
    },
    *rewind() {
      yield* pass('down', 'status', 'The 40 asks for the file again from its first block');
      transmissions.note(one.id, 'Its user code asked for it again from the beginning.');
      transfer.blocksSent = 0;
    },
    *end() {
      transfer.phase = 'end';
      yield* pass('up', 'end', `End of data after ${blockCount(transfer.blocks)}`);
      yield* pass('down', 'status', 'The 40 reports normal completion');
      checkDataSet();
    },
  };
}

/** Returns the reason if the file must be tried again later. */
export function* sendUp(sending: Sending): Task<string | undefined> {
  const { parts, connection, area, one } = sending;
  const { os, transmissions, deliveries } = parts;
  const { system, line } = connection.position;
  const spoiled = deliveries.spoiled(one);
  if (spoiled) {
    deliveries.giveUp(one, spoiled);
    return;
  }

  const source = diskSource(sending);
  const blocks = blockCount(sending.transfer.blocks);
  transmissions.change(
    one.id,
    { place: 'line', via: 'ctc' },
    `${system} starts to send its ${blocks} to ${line}.`,
  );
  os.log.write(
    system,
    'message',
    `CTC022I SENDING ${one.dataSet} - ${one.keyword}`,
    `It is going up to ${line}, in ${blocks}.`,
  );
  yield* connection.pause(OPEN_US);
  const heading = encodeText(one.keyword.padEnd(8) + one.dataSet.padEnd(44));
  const text = `Heading record: keyword ${one.keyword}, data set ${one.dataSet}`;
  yield* connection.pass({
    transmission: one.id,
    path: 'up',
    kind: 'heading',
    text,
    bytes: heading,
  });

  const file = CodeFile.of(one, line, 'ctc');
  const result = yield* receiveFile(parts.tables, area, file, source);
  connection.check();
  // If a job has deleted the data set meanwhile, the file has been given up already.
  if (transmissions.find(one.id)?.place !== 'line') return;
  if (result.kind === 'later') return result.why;
  if (result.kind === 'refused') {
    const why = `${result.why}${deliveries.spoiled(one) ? '' : ` The data set is kept on ${one.volume}.`}`;
    reportRejection(os, file, result.text, why);
    deliveries.giveUp(one, why);
    return;
  }
  const outcome = file.publish();
  os.log.write(line, 'message', `CTC040I ${one.dataSet} RECEIVED - ${one.keyword}`, outcome);
  os.log.write(
    system,
    'message',
    `CTC023I ${one.dataSet} DELIVERED TO ${line}`,
    'The whole file has arrived.',
  );
  deliveries.deliver(one, 'ctc', `Delivered over the link. ${outcome}`);
  deliveries.scratchIfFlagged(one);
}
