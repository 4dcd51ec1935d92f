/** The 195 Monitor's side of a file that goes upstairs. */

import { encodeText } from '../../media/ebcdic';
import { OPEN_US, transferUs } from '../../os/disk/geometry';
import type { Task } from '../../sim/task';
import { reportRejection } from '../upstairs/endings';
import { Refusal } from '../upstairs/user-code';
import { type BlockSource, receiveFile } from '../upstairs/xmito40';
import { Interruption } from './connection';
import { blockCount, codeFileOf, defer, type Sending } from './sending';
import type { Traced } from './trace';

const NO_BYTES = new Uint8Array();

function diskSource({ link, channel, one, transfer }: Sending): BlockSource {
  const part = link.os.dataSets.part(one.dataSetId!)!;
  const pass = (
    path: Traced['path'],
    kind: Traced['kind'],
    text: string,
    bytes: Uint8Array = NO_BYTES,
    spentUs = 0,
  ): Task => channel.pass({ transmission: one.id, path, kind, text, bytes }, spentUs);
  const checkDataSet = (): void => {
    channel.check();
    const spoiled = link.spoiled(one);
    if (spoiled) throw new Refusal('TERMINATED BY 195', spoiled);
    if (!link.os.packs.isReady(one.volume))
      throw new Interruption(`Pack ${one.volume} went offline.`);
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
      link.transmissions.note(one.id, 'Its user code asked for it again from the beginning.');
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

export function* sendUp(sending: Sending): Task {
  const { link, channel, area, one } = sending;
  const { os, transmissions } = link;
  const { system, line } = channel.position;
  const spoiled = link.spoiled(one);
  if (spoiled) return link.giveUp(one, spoiled);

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
  yield* channel.pause(OPEN_US);
  const heading = encodeText(one.keyword.padEnd(8) + one.dataSet.padEnd(44));
  const text = `Heading record: keyword ${one.keyword}, data set ${one.dataSet}`;
  yield* channel.pass({ transmission: one.id, path: 'up', kind: 'heading', text, bytes: heading });

  const file = codeFileOf(sending);
  const result = yield* receiveFile(link, area, file, source);
  channel.check();
  // A job may have deleted the data set meanwhile, and that has been reported.
  if (transmissions.find(one.id)?.place !== 'line') return;
  if (result.kind === 'later') return defer(sending, result.why);
  if (result.kind === 'refused') {
    const why = `${result.why}${link.spoiled(one) ? '' : ` The data set is kept on ${one.volume}.`}`;
    reportRejection(link, file, result.text, why);
    return link.giveUp(one, why);
  }
  const outcome = file.publish();
  os.log.write(line, 'message', `CTC040I ${one.dataSet} RECEIVED - ${one.keyword}`, outcome);
  os.log.write(
    system,
    'message',
    `CTC023I ${one.dataSet} DELIVERED TO ${line}`,
    'The whole file has arrived.',
  );
  link.deliver(one, 'ctc', `Delivered over the link. ${outcome}`);
  link.scratchIfFlagged(one);
}
