import type { Trtch } from '../../media/seven-track';
import { Abend } from '../../os/abend';
import { NO_JOB } from '../../os/disk/data-sets';
import { endOfBlock, tracksHolding } from '../../os/disk/geometry';
import { findLabelled, labelledSerial, type Located } from '../../os/tape/standard-labels';
import type { DriveUser, TapeDrive } from '../../os/tape/tape-drive';
import { type Outcome, type UpstairsSystem } from '../../protocol';
import { Process } from '../../sim/process';
import { sleep, type Task } from '../../sim/task';
import { MAX_DEFERRALS, RETRY_AFTER_US, type SendingParts } from '../line/sending';
import type { Transmission } from '../transmissions';
import { type FileEnding, reportRejection } from '../upstairs/endings';
import { CodeFile, type FileFacts, Refusal } from '../upstairs/user-code';
import { type AreaParts, UserCodeArea } from '../upstairs/user-code-area';
import { type BlockSource, receiveFile } from '../upstairs/xmito40';
import type { Backup } from './backup';
import { trtchFor } from './copy-job';

const DATA_CHECK = 'DATA CHECK';

/** A reel cannot tell that a block is the last until it meets the tape mark. */
function reelSource(drive: TapeDrive, position: number, trtch: Trtch): BlockSource {
  return {
    *next() {
      const outcome = yield* drive.read(trtch);
      if (outcome.kind === 'data-check')
        throw new Refusal(DATA_CHECK, `${outcome.cause.replace(/^./, (c) => c.toUpperCase())}.`);
      return outcome.kind === 'block' ? { data: outcome.data, last: false } : null;
    },
    rewind: () => drive.locate(position),
    end: () => sleep(0),
  };
}

/** The background job upstairs that gives a reel's data sets to the same user codes as the link does. */
export class ReelReader {
  private readonly reading = new Map<TapeDrive, { user: DriveUser; process: Process }>();

  constructor(private readonly parts: AreaParts & SendingParts & { backup: Backup }) {
    const { faults } = parts.os;
    faults.onChange((device) => {
      for (const [drive, { user, process }] of this.reading) {
        if (user.system !== device || faults.isUp(device)) continue;
        process.kill();
        this.finish(drive, user);
      }
    });
  }

  /** Delivers every product on a backup tape. */
  readBackup(system: UpstairsSystem, unit: string): Outcome {
    return this.begin(system, unit, (drive, volser) =>
      this.parts.backup.onReel(volser).length > 0
        ? this.deliverAll(system, drive, volser)
        : `Reel ${volser} holds no product that waits to be read. SIMULATE takes a checkout tape.`,
    );
  }

  /** Runs the first data set of any reel through a keyword's user code, as a checkout. */
  simulate(
    system: UpstairsSystem,
    unit: string,
    keyword: string,
    checkout: Record<string, number> = {},
  ): Outcome {
    return this.begin(system, unit, (drive, volser) =>
      this.checkOut(drive, {
        system,
        keyword,
        checkout,
        dataSet: `REEL ${volser}`,
        direction: 'up',
        via: 'tape',
        transmission: null,
        order: null,
      }),
    );
  }

  /** `plan` gives the work, or the reason why there is none. */
  private begin(
    system: UpstairsSystem,
    unit: string,
    plan: (drive: TapeDrive, volser: string) => Task | string,
  ): Outcome {
    const { drives, log, clock } = this.parts.os;
    const drive = drives.find(unit);
    const refuse = (text: string, plain: string): Outcome =>
      log.refuse(system, `CTC042E ${unit} ${text}`, plain);
    if (drive?.model.place !== 'upstairs') {
      return refuse('NOT ASSIGNED', "The 40s' own drives are 280 (seven tracks) and 281 (nine).");
    }
    if (drive.user) return refuse('BUSY', `${drive.user.system} is reading drive ${unit} already.`);
    if (drive.failed) return refuse('NOT READY', `Drive ${unit} has failed.`);
    const { reel } = drive;
    if (!reel) return refuse('NOT READY', `Drive ${unit} is empty. Mount the reel on it first.`);
    if ((reel.tracks ?? drive.model.tracks) !== drive.model.tracks) {
      return refuse(
        'WRONG TRACKS',
        `Reel ${reel.volser} has ${reel.tracks} tracks. Use the other drive upstairs.`,
      );
    }
    const work = plan(drive, reel.volser);
    if (typeof work === 'string') return refuse('NOTHING TO READ', work);
    const user = { name: 'CTCTAPE', system, jobNumber: null };
    drive.user = user;
    drive.open = true;
    this.reading.set(drive, { user, process: new Process(clock, this.run(drive, user, work)) });
    return log.accept(
      system,
      `CTC043I READING ${reel.volser} ON ${unit}`,
      `${system} is reading reel ${reel.volser}.`,
    );
  }

  private *run(drive: TapeDrive, user: DriveUser, work: Task): Task {
    yield* work;
    yield* drive.locate(0);
    this.finish(drive, user);
    const { drives, log } = this.parts.os;
    const volser = drives.empty(drive);
    log.write(
      user.system,
      'message',
      `CTC044I END OF TAPE ${volser}`,
      `Reel ${volser} is rewound and back in the rack.`,
    );
  }

  private finish(drive: TapeDrive, user: DriveUser): void {
    this.reading.delete(drive);
    this.parts.os.drives.release(user);
  }

  private *receive(
    area: UserCodeArea,
    drive: TapeDrive,
    located: Located,
    file: CodeFile,
  ): Task<FileEnding> {
    const trtch =
      drive.model.tracks === 9 ? null : (located.format?.trtch ?? trtchFor(file.facts.keyword));
    for (let tries = 1; ; tries++) {
      file.discard();
      yield* drive.locate(located.position);
      const ending = yield* receiveFile(
        this.parts.tables,
        area,
        file,
        reelSource(drive, located.position, trtch),
      );
      if (ending.kind !== 'later') return ending;
      if (tries > MAX_DEFERRALS)
        return {
          kind: 'refused',
          text: 'NOT ACCEPTED',
          why: `${ending.why} It has been tried ${tries} times.`,
        };
      yield* sleep(RETRY_AFTER_US);
    }
  }

  /** Where data set `number` is, or why it cannot be found. */
  private locate(drive: TapeDrive, number: number): Located | string {
    const { reels } = this.parts.os;
    const { volser } = drive.reel!;
    try {
      if (labelledSerial(reels, volser) === null) return { position: 0 };
      return findLabelled(reels, drive, number) ?? `Reel ${volser} has no data set ${number}.`;
    } catch (error) {
      if (error instanceof Abend) return `Its labels are unreadable: ${error.message}.`;
      throw error;
    }
  }

  private *deliverAll(system: UpstairsSystem, drive: TapeDrive, volser: string): Task {
    const { os, transmissions, deliveries, backup } = this.parts;
    const area = new UserCodeArea(this.parts);
    for (const one of backup.onReel(volser)) {
      const file = CodeFile.of(one, system, 'tape');
      const located = this.locate(drive, one.tapeFile!);
      const ending =
        typeof located === 'string'
          ? unreadable(located)
          : yield* this.receive(area, drive, located, file);
      if (transmissions.find(one.id)?.place !== 'reel') continue;
      if (ending.kind === 'complete') {
        const outcome = file.publish();
        os.log.write(
          system,
          'message',
          `CTC040I ${one.dataSet} RECEIVED FROM TAPE - ${one.keyword}`,
          outcome,
        );
        deliveries.deliver(
          one,
          'tape',
          `Delivered by backup tape ${volser}, read on ${system}. ${outcome}`,
        );
      } else if (ending.kind === 'refused' && ending.text === DATA_CHECK && os.faults.of(volser)) {
        const why = `${ending.why} Clean the reel (repair ${volser}) and read it again.`;
        transmissions.note(one.id, why);
        return os.log.write(system, 'error', `NSH602I ${DATA_CHECK} ${drive.unit},${volser}`, why);
      } else if (ending.kind === 'refused') {
        const why =
          `${ending.why} ${typeof located === 'string' ? '' : this.keep(one, located)}`.trimEnd();
        reportRejection(os, file, ending.text, why);
        deliveries.giveUp(one, why);
      }
    }
  }

  /** Restores a refused file to its pack, since the original is scratched and the reel will be reused. */
  private keep(one: Transmission, { position, format }: Located): string {
    const { dataSets, reels } = this.parts.os;
    if (dataSets.byId(one.dataSetId!)) return `The data set is kept on ${one.volume}.`;
    if (dataSets.find(one.volume, one.dataSet))
      return `A newer data set has its name on ${one.volume}.`;
    const blocks = [];
    for (const entry of reels.entries(one.tape, position)) {
      if (entry.kind === 'mark') break;
      blocks.push(entry.data);
    }
    const dataSet = dataSets.create({
      volume: one.volume,
      name: one.dataSet,
      dsorg: 'PS',
      dcb: format?.dcb ?? {},
      directoryBlocks: 0,
      tracks: tracksHolding(blocks.reduce((endsAt, { length }) => endOfBlock(endsAt, length), 1)),
      secondaryTracks: 1,
      createdByJob: NO_JOB,
      createdInStep: null,
    });
    for (const block of blocks) dataSets.part(dataSet.id)!.append(block);
    this.parts.transmissions.repoint(one.id, dataSet);
    return `The data set is restored from the reel, and kept on ${one.volume}.`;
  }

  /** If the reel is a backup tape, gives its first product's place in the order of posting. */
  private orderOfFirst(drive: TapeDrive, located: Located | string): number | null {
    const label = typeof located === 'string' ? undefined : located.header?.name;
    const one = this.parts.transmissions.lastToStart(drive.reel!.volser);
    return label && one?.dataSet.endsWith(label) ? one.id : null;
  }

  private *checkOut(drive: TapeDrive, facts: FileFacts): Task {
    const located = this.locate(drive, 1);
    const file = new CodeFile({ ...facts, order: this.orderOfFirst(drive, located) });
    const area = new UserCodeArea(this.parts);
    const ending =
      typeof located === 'string'
        ? unreadable(located)
        : yield* this.receive(area, drive, located, file);
    if (ending.kind === 'refused')
      return reportRejection(this.parts.os, file, ending.text, ending.why);
    this.parts.os.log.write(
      facts.system,
      'message',
      `CTC045I CHECKOUT OF ${facts.dataSet} COMPLETE`,
      file.publish(),
    );
  }
}

function unreadable(why: string): FileEnding {
  return { kind: 'refused', text: DATA_CHECK, why };
}
