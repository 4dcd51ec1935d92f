import type { Dcb } from '../../media/records';
import { done, sleep, type Task } from '../../sim/task';
import { Abend, IoError } from '../abend';
import { DataSetAllocation } from '../data/data-set-allocation';
import { completeDcb, outputDcb, overLabel } from '../data/dcb';
import { recordInput, recordOutput } from '../data/record-files';
import type { DdInfo, DirectFile, InputFile, OpenOptions, OutputFile } from '../program';
import { type DataSet, labelDcb } from './data-sets';
import {
  endOfBlock,
  ENTRIES_PER_DIRECTORY_BLOCK,
  MAX_EXTENTS,
  OPEN_US,
  tracksHolding,
  transferUs,
} from './geometry';
import type { Part } from './part';

/** Sequential, partitioned and direct access to a data set on a 3330. */
export class DiskAllocation extends DataSetAllocation {
  private written = false;

  /** Undefined if it is not on the pack: only OPEN finds that out. */
  get dataSet(): DataSet | undefined {
    return this.run.os.dataSets.find(this.placement.volume!, this.placement.name);
  }

  get info(): DdInfo {
    const { dataSet } = this;
    return this.describe('disk', overLabel(dataSet ? labelDcb(dataSet) : {}, this.dcb));
  }

  *open(): Task<DataSet> {
    yield* this.access(OPEN_US);
    return this.present();
  }

  *openInput({ defaults, member = this.dd.member ?? undefined }: OpenOptions): Task<InputFile> {
    const dataSet = yield* this.open();
    this.checkOrganisation(dataSet, member);
    const part = this.run.os.dataSets.part(dataSet.id, member);
    if (!part) throw new Abend('S013', `${this.what} has no member ${member}`);
    let next = 0;
    return recordInput(this.what, completeDcb(this.info.dcb, defaults), {
      read: () => this.readBlock(part, next++),
      close: done,
    });
  }

  *openOutput(options: OpenOptions & { rewrite: boolean }): Task<OutputFile> {
    const { dataSets } = this.run.os;
    const member = options.member ?? this.dd.member ?? undefined;
    const dataSet = yield* this.open();
    this.checkOrganisation(dataSet, member);
    const dcb = outputDcb(this.what, this.info.dcb, options.defaults);
    dataSets.setDcb(dataSet.id, dcb);

    const part = member ? dataSets.beginMember(dataSet.id) : dataSets.part(dataSet.id)!;
    const appending = !member && this.dd.status === 'MOD' && !options.rewrite;
    part.truncate(appending ? this.appendAt(part.extent.blocks, this.present().version) : 0);
    const othersBytes = member ? this.bytesBeside(dataSet, member) : 0;
    return recordOutput(this.what, dcb, {
      write: (block) => this.writeBlock(part, othersBytes, block),
      close: () => {
        // After an abend the new member may be incomplete, so the old one is kept.
        if (member && !this.run.abending) this.stow(part, member);
        this.written = true;
        return done();
      },
    });
  }

  *openDirect(recordLength: number, count: number): Task<DirectFile> {
    const { dataSets } = this.run.os;
    const dataSet = yield* this.open();
    this.checkOrganisation(dataSet, undefined);
    const part = dataSets.part(dataSet.id)!;
    if (part.extent.blocks === 0) {
      const dcb: Dcb = { recfm: 'F', lrecl: recordLength, blksize: recordLength };
      dataSets.setDcb(dataSet.id, outputDcb(this.what, dcb));
      const empty = new Uint8Array(recordLength);
      for (let made = 0; made < count; made++) yield* this.writeBlock(part, 0, empty);
    } else if (part.block(0)!.length !== recordLength) {
      const length = part.block(0)!.length;
      throw new Abend('S013', `${this.what} has blocks of ${length} bytes, not ${recordLength}`);
    }
    const read = (index: number): Task<Uint8Array> => this.readRecord(part, index);
    return {
      count: part.extent.blocks,
      read,
      *write(index, record) {
        const block = new Uint8Array((yield* read(index)).length);
        block.set(record.subarray(0, block.length));
        part.update(index, block);
      },
      close: done,
    };
  }

  releaseUnusedTracks(): void {
    const { dataSets } = this.run.os;
    const dataSet = this.written && this.dd.space?.release && this.dataSet;
    if (!dataSet) return;
    dataSets.setSpace(dataSet.id, tracksHolding(dataSets.usage(dataSet).bytes), dataSet.extents);
  }

  private present(): DataSet {
    const { dataSet } = this;
    if (dataSet) return dataSet;
    const { name, volume } = this.placement;
    const elsewhere = this.run.os.dataSets.volumesWith(name)[0];
    throw new Abend(
      'S213',
      `${this.what} is not ${volume ? `on ${volume}` : 'catalogued'}` +
        (elsewhere ? `, but ${elsewhere} has a data set of that name` : ''),
    );
  }

  private checkOrganisation({ dsorg }: DataSet, member: string | undefined): void {
    if (member && dsorg !== 'PO') {
      throw new Abend('S013', `${this.what} is not partitioned, so it has no member ${member}`);
    }
    if (!member && dsorg === 'PO') {
      throw new Abend('S013', `${this.what} is partitioned: name one of its members`);
    }
  }

  private *access(durationUs: number): Task {
    const { volume } = this.placement;
    const { packs } = this.run.os;
    if (volume && !packs.isReady(volume))
      yield* this.run.awaitPack(volume, () => packs.isReady(volume));
    yield* sleep(durationUs);
  }

  private *readBlock(part: Part, number: number): Task<Uint8Array | null> {
    const block = part.block(number);
    if (!block && !part.exists) throw new IoError(`${this.what} was scratched while it was read`);
    yield* this.access(transferUs(block?.length ?? 0));
    return block ?? null;
  }

  private *readRecord(part: Part, index: number): Task<Uint8Array> {
    const block = yield* this.readBlock(part, index);
    if (!block) throw new IoError(`${this.what} has no record ${index + 1}`);
    return block;
  }

  private *writeBlock(part: Part, othersBytes: number, block: Uint8Array): Task {
    yield* this.access(transferUs(block.length));
    if (!part.exists) throw new IoError(`${this.what} was scratched while it was written`);
    this.extendTo(tracksHolding(othersBytes + endOfBlock(part.extent.endsAt, block.length)));
    part.append(block);
  }

  /** The space of a library's directory and its other members. A replaced member's is used again. */
  private bytesBeside(dataSet: DataSet, member: string): number {
    const { dataSets } = this.run.os;
    return dataSets.usage(dataSet).bytes - (dataSets.part(dataSet.id, member)?.extent.endsAt ?? 0);
  }

  private extendTo(needed: number): void {
    const { id, dsorg, volume, secondaryTracks, ...space } = this.present();
    let { tracks, extents } = space;
    const code = dsorg === 'PO' ? 'SE37' : 'SB37';
    while (tracks < needed) {
      const full = `${this.what} has filled its ${tracks} track${tracks === 1 ? '' : 's'}`;
      if (secondaryTracks === 0)
        throw new Abend('SD37', `${full} and SPACE gives no secondary quantity`);
      if (extents === MAX_EXTENTS) throw new Abend(code, `${full} in all ${MAX_EXTENTS} extents`);
      if (this.run.os.packs.freeTracks(volume) < secondaryTracks) {
        throw new Abend(code, `${full} and ${volume} has no room for more`);
      }
      this.run.os.dataSets.setSpace(id, (tracks += secondaryTracks), ++extents);
    }
  }

  private stow(part: Part, member: string): void {
    const { dataSets } = this.run.os;
    const { id, directoryBlocks } = this.present();
    const others = dataSets.memberCount(id) - (dataSets.part(id, member) ? 1 : 0);
    // One entry marks the end of the directory.
    if (others + 2 > directoryBlocks * ENTRIES_PER_DIRECTORY_BLOCK) {
      throw new Abend('SB14', `the directory of ${this.what} has no room for ${member}`);
    }
    dataSets.stow(id, part, member);
  }
}
