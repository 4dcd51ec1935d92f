import type { Dcb } from '../../media/records';
import type { Task } from '../../sim/task';
import { AllocationFailure } from '../abend';
import type { Allocation } from '../data/allocation';
import type { DataSetAllocation } from '../data/data-set-allocation';
import { stated } from '../data/dcb';
import { dummy, inStream, sysout } from '../data/spooled';
import { labelDcb } from '../disk/data-sets';
import { DiskAllocation } from '../disk/disk-allocation';
import { DIRECTORY_BLOCK_BYTES, tracksHolding } from '../disk/geometry';
import type { ScratchUnits } from '../disk/scratch-units';
import { primaryTracks, secondaryTracks } from '../disk/space';
import type { Dd } from '../jcl/model';
import { TapeAllocation } from '../tape/tape-allocation';
import { TapeClaim } from '../tape/tape-claim';
import type { TapeDrive } from '../tape/tape-drive';
import { driveGroup, isUnitRecordOutput } from '../tape/unit-names';
import type { JobRun } from './job-run';
import { allocationFailure, place, type Placed, type PlaceRequest } from './place';
import type { NamingDd, Placement } from './progress';

const DEFAULT_DIRECTORY_BLOCKS = 10;
const SPOOLED_UNITS: Record<string, string> = { 'in-stream': 'HASP', sysout: 'HASP' };

/** The devices and data sets of one step. */
export class StepAllocations {
  readonly byDdname = new Map<string, Allocation[]>();
  /** In the order of their DD statements. */
  readonly dataSets: DataSetAllocation[] = [];
  private readonly placements = new Map<string, Placement>();
  private readonly claims: TapeClaim[] = [];

  constructor(
    private readonly run: JobRun,
    private readonly scratchUnits: ScratchUnits | null,
  ) {}

  *add(ddname: string, parts: readonly Dd[]): Task {
    const allocations = [];
    for (const dd of parts) allocations.push(yield* this.allocate(ddname, dd));
    // Of two statements with one name, a program sees the first.
    if (!this.byDdname.has(ddname)) this.byDdname.set(ddname, allocations);
  }

  /** Lets the step read existing libraries, which it leaves as they are when it ends. */
  *borrow(ddname: string, parts: readonly Dd[]): Task {
    const disposed = this.dataSets.length;
    yield* this.add(
      ddname,
      parts.map((dd) => (dd.kind === 'data-set' ? { ...dd, status: 'SHR', normal: 'KEEP' } : dd)),
    );
    this.dataSets.length = disposed;
  }

  /** Takes all the step's drives at once, so that two jobs cannot each hold what the other needs. */
  *takeDrives(line: number): Task {
    const { drives } = this.run.os;
    if (this.claims.length === 0) return;
    if (!this.assignDrives(drives.all)) {
      const text = `IEF192I ${this.run.name} ${this.run.stepName} - INSUFFICIENT TAPE UNITS`;
      throw new AllocationFailure(
        line,
        text,
        'the step needs more tape drives at once than there are',
      );
    }
    const free = (): TapeDrive[] => drives.all.filter((drive) => drives.isFree(drive));
    let chosen = this.assignDrives(free());
    if (!chosen) {
      this.run.tell(
        `NSH010I ${this.run.name} WAITING FOR DEVICES`,
        'It needs a tape drive, and none is free.',
      );
    }
    while (!(chosen = this.assignDrives(free()))) {
      this.run.wantedDrives = this.claims.flatMap((claim) => claim.group);
      yield* this.run.waiting('Waits for a free tape drive.', { signal: drives.changed });
    }
    this.run.wantedDrives = [];
    for (const [claim, drive] of chosen) claim.take(drive);
  }

  /** RLSE waits for the end of the step, since a program may open a data set many times. */
  releaseUnusedTracks(): void {
    for (const one of this.dataSets) if (one instanceof DiskAllocation) one.releaseUnusedTracks();
  }

  /** Lists the unit that each DD statement has been given. */
  report(): void {
    for (const [ddname, parts] of this.byDdname) {
      parts.forEach((part, index) => {
        const unit =
          part instanceof TapeAllocation
            ? part.claim.drive.unit
            : (part.scratchUnit ??
              SPOOLED_UNITS[part.info.kind] ??
              this.run.os.packs.find(part.info.volume ?? '')?.unit);
        if (unit)
          this.run.note(`IEF237I ${unit.padEnd(4)} ALLOCATED TO ${index === 0 ? ddname : ''}`);
      });
    }
  }

  private assignDrives(free: readonly TapeDrive[]): Map<TapeClaim, TapeDrive> | null {
    const chosen = new Map<TapeClaim, TapeDrive>();
    for (const claim of this.claims.toSorted((a, b) => a.group.length - b.group.length)) {
      const drive = claim.choose(free.filter((other) => ![...chosen.values()].includes(other)));
      if (!drive) return null;
      chosen.set(claim, drive);
    }
    return chosen;
  }

  private *allocate(ddname: string, dd: Dd): Task<Allocation> {
    const { run } = this;
    const dcb = this.dcbOf(ddname, dd);
    if (dd.kind === 'dummy') return dummy(dcb);
    if (dd.kind === 'in-stream') return inStream(ddname, dd.cards);
    if (dd.kind === 'sysout') return sysout(run, ddname, dcb);

    if (dd.unit !== null && isUnitRecordOutput(dd.unit)) {
      run.note(
        `NOTE: ${ddname} asks for UNIT=${dd.unit}, a printer or punch. It goes in the listing.`,
      );
      return sysout(run, ddname, dcb);
    }

    const request = { run, ddname, dd, inStep: this.placements, tracks: primaryTracks(dd) };
    const onScratchUnit = this.scratchUnits?.allocate(request);
    if (onScratchUnit) return onScratchUnit;
    const placed = place(request);
    const allocation = placed.placement.tape
      ? this.onTape(request, placed, dcb)
      : yield* this.onDisk(request, placed, dcb);
    if (!this.placements.has(ddname)) this.placements.set(ddname, placed.placement);
    this.dataSets.push(allocation);
    return allocation;
  }

  private dcbOf(ddname: string, { dcb, line }: Dd): Partial<Dcb> {
    if (!dcb.like) return stated(dcb);
    const { catalogue, dataSets } = this.run.os;
    const model = dataSets.find(catalogue.find(dcb.like)?.volume ?? '', dcb.like);
    if (model) return { ...labelDcb(model), ...stated(dcb) };
    const text = `IEF218I ${this.run.name} ${this.run.stepName} ${ddname} - PATTERN DSCB RECORD NOT FOUND IN VTOC`;
    throw new AllocationFailure(line, text, `DCB=${dcb.like} names no catalogued data set on disk`);
  }

  private onTape({ ddname, dd }: PlaceRequest, placed: Placed, dcb: Partial<Dcb>): TapeAllocation {
    const { placement, isNew, reference } = placed;
    const allocation = new TapeAllocation(this.run, ddname, dd, placement, dcb, isNew);
    const sharer = this.dataSets.find(
      (other): other is TapeAllocation =>
        other instanceof TapeAllocation &&
        (other.ddname === dd.unitAffinity ||
          other.ddname === ddname ||
          other.placement === reference ||
          (placement.volume !== null && other.placement.volume === placement.volume)),
    );
    const group = driveGroup(this.run.os.drives, placement.tape!.unit)!;
    allocation.claim = sharer?.claim ?? new TapeClaim(this.run, group, placement.volume);
    allocation.sameReelAs = reference;
    if (!sharer) this.claims.push(allocation.claim);
    return allocation;
  }

  private *onDisk(request: PlaceRequest, placed: Placed, dcb: Partial<Dcb>): Task<DiskAllocation> {
    const { packs } = this.run.os;
    const { volume } = placed.placement;
    if (volume !== null && !packs.isOnline(volume)) {
      yield* this.run.awaitPack(volume, () => packs.isOnline(volume));
    }
    if (placed.isNew) this.create(request, placed.placement, dcb);
    return new DiskAllocation(
      this.run,
      request.ddname,
      request.dd,
      placed.placement,
      dcb,
      placed.isNew,
    );
  }

  private create(request: PlaceRequest, placement: Placement, dcb: Partial<Dcb>): void {
    const { run, ddname, dd } = request;
    const { name } = placement;
    const volume = placement.volume!;
    const directoryBlocks =
      dd.space?.directoryBlocks || (isPartitioned(dd) ? DEFAULT_DIRECTORY_BLOCKS : 0);
    const tracks = Math.max(request.tracks, tracksHolding(directoryBlocks * DIRECTORY_BLOCK_BYTES));
    const free = run.os.packs.freeTracks(volume);
    const namesake = run.os.dataSets.find(volume, name);
    if (namesake) {
      // With no volume, DISP=OLD looks in the catalogue, which may lack the name or lead elsewhere.
      const found = dd.volume !== null || run.os.catalogue.find(name)?.volume === volume;
      const cure = namesake.createdByJob === null ? 'Choose another name' : 'Delete it first';
      const old = found ? 'DISP=OLD' : `DISP=OLD,VOL=SER=${volume}`;
      const cause = `${volume} already has a data set ${name}. ${cure}, or use ${old}`;
      throw allocationFailure(request, 'IEF253I', 'DUPLICATE NAME ON DIRECT ACCESS VOLUME', cause);
    }
    if (tracks > free) {
      const cause = `SPACE asks for ${tracks} tracks, and ${volume} has ${free} free`;
      throw allocationFailure(request, 'IEF257I', 'SPACE REQUESTED NOT AVAILABLE', cause);
    }
    if (dd.status === 'MOD' && !dd.temporary && dd.normal === null)
      run.note(`NOTE: there was no ${name}, so DISP=MOD makes one, and will delete it again.`);
    if (!dd.space && dd.normal !== 'DELETE')
      run.note(`NOTE: ${ddname} gives no SPACE. It gets (TRK,(10,50)).`);
    run.os.dataSets.create({
      volume,
      name,
      tracks,
      directoryBlocks,
      dcb,
      dsorg: directoryBlocks > 0 ? 'PO' : dd.dcb.dsorg === 'DA' ? 'DA' : 'PS',
      secondaryTracks: secondaryTracks(dd, dcb.blksize),
      createdByJob: run.jobNumber,
      createdInStep: run.stepIndex,
    });
  }
}

function isPartitioned({ member, dcb }: NamingDd): boolean {
  return member !== null || dcb.dsorg === 'PO';
}
