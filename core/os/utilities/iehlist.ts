/** IEHLIST lists a pack's VTOC, a library's directory or the catalogue. */

import { formatJulian } from '../../protocol';
import type { Task } from '../../sim/task';
import type { DataSet } from '../disk/data-sets';
import { ENTRIES_PER_DIRECTORY_BLOCK, TRACKS_PER_CYLINDER, tracksHolding } from '../disk/geometry';
import { SYSTEM_PACK } from '../disk/packs';
import { unquote } from '../jcl/syntax';
import type { Program } from '../program';
import { checkSysin, Operands, readStatements, type ControlStatement } from './control-cards';
import { Sysprint } from './sysprint';
import { readVolume, readyPack, serveRequests, type Volumes } from './system-utility';

const MESSAGES = {
  noSysin: 'IEH109I SYSIN CANNOT BE OPENED --- CHECK SYSIN DD CARD.',
  invalid: 'IEH103I INVALID CONTROL CARD',
  ioError: 'IEH107I JOB TERMINATED --- PERMANENT I/O ERROR',
};
const NO_VOLUME = 'IEH106I UNAVAILABLE DEVICE TYPE OR VOLUME I.D. SPECIFIED';
const OPERATIONS = ['LISTVTOC', 'LISTPDS', 'LISTCTLG'] as const;
const NAME_COLUMNS = 46;

export function iehlist(volumes: Volumes): Program {
  return {
    *run(step) {
      const report = yield* Sysprint.open(step, 'SYSTEMS SUPPORT UTILITIES---IEHLIST');
      const lister = new Lister(volumes, report);
      return yield* serveRequests(step, report, MESSAGES, OPERATIONS, {
        LISTVTOC: (statement) => lister.vtoc(statement),
        LISTPDS: (statement) => lister.directories(statement),
        LISTCTLG: (statement) => lister.catalogue(statement),
      });
    },
    check: checkSysin((cards) => readStatements(cards, OPERATIONS)),
  };
}

function row(name: string, ...cells: (string | number | null)[]): string {
  return name.padEnd(NAME_COLUMNS) + cells.map((cell) => String(cell ?? '').padStart(8)).join('');
}

class Lister {
  constructor(
    private readonly volumes: Volumes,
    private readonly report: Sysprint,
  ) {}

  *vtoc(statement: ControlStatement): Task<number> {
    const { dataSets, packs } = this.volumes;
    const operands = new Operands(
      statement,
      ['VOL=', 'DSNAME=', 'DATE=', 'FORMAT', 'DUMP'],
      MESSAGES.invalid,
    );
    const volume = this.pack(operands, SYSTEM_PACK);
    const wanted = operands.list('DSNAME').map(unquote);
    const all = dataSets.onVolume(volume).map(({ name }) => name);
    yield* this.report.line(
      '',
      `CONTENTS OF VTOC ON VOL ${volume}`,
      row(
        'DATA SET NAME',
        'CREATED',
        'DSORG',
        'RECFM',
        'LRECL',
        'BLKSIZE',
        'TRACKS',
        'USED',
        'EXTENTS',
        '2ND',
      ),
    );
    let code = 0;
    for (const name of wanted.length > 0 ? wanted : all) {
      const dataSet = dataSets.find(volume, name);
      if (dataSet) yield* this.report.line(this.vtocEntry(dataSet));
      else if (wanted.length > 0) code = yield* this.absent(operands, name, volume);
    }
    const free = packs.freeTracks(volume);
    const [cylinders, tracks] = [
      Math.floor(free / TRACKS_PER_CYLINDER),
      free % TRACKS_PER_CYLINDER,
    ];
    yield* this.report.line(
      `THERE ARE ${cylinders} EMPTY CYLINDERS PLUS ${tracks} EMPTY TRACKS ON THIS VOLUME`,
    );
    return code;
  }

  *directories(statement: ControlStatement): Task<number> {
    const { dataSets, catalogue } = this.volumes;
    const operands = new Operands(
      statement,
      ['DSNAME=', 'VOL=', 'FORMAT', 'DUMP'],
      MESSAGES.invalid,
    );
    operands.required('DSNAME');
    let code = 0;
    for (const name of operands.list('DSNAME').map(unquote)) {
      const volume = this.pack(operands, catalogue.find(name)?.volume ?? SYSTEM_PACK);
      const dataSet = dataSets.find(volume, name);
      if (!dataSet) code = yield* this.absent(operands, name, volume);
      else if (dataSet.dsorg === 'PO') yield* this.directory(dataSet);
      else {
        const message = `IEH104I THE PDS ORGANIZATION DOES NOT APPLY FOR DATA SET ${name}`;
        yield* this.report.fault(operands.wrong(`${name} is not a library`, message));
        code = 8;
      }
    }
    return code;
  }

  *catalogue(statement: ControlStatement): Task<number> {
    const operands = new Operands(statement, ['VOL=', 'NODE='], MESSAGES.invalid);
    const node = operands.optional('NODE');
    const entries = this.volumes.catalogue
      .all()
      .filter(({ name }) => !node || `${name}.`.startsWith(`${node}.`));
    if (node && entries.length === 0) {
      throw operands.wrong(
        `no catalogued name begins with ${node}`,
        'IEH105I ILLEGAL NODE POINT SPECIFIED',
      );
    }
    yield* this.report.line(
      '',
      `GENERAL INFORMATION FOR CATALOG ON VOL ${SYSTEM_PACK}`,
      node ? `LISTING OF CATALOG BELOW NODE POINT ${node}` : 'LISTING OF ENTIRE CATALOG',
      row('DATA SET NAME', 'VOL.ID.', 'SEQ.NO.', 'DEVICE'),
    );
    for (const { name, volume, tapeFile, tapeUnit } of entries) {
      yield* this.report.line(row(name, volume, tapeFile ?? 0, tapeUnit ?? '3330'));
    }
    return 0;
  }

  private pack(operands: Operands, otherwise: string): string {
    return readyPack(this.volumes, readVolume(operands)?.serial ?? otherwise, operands, NO_VOLUME);
  }

  private *absent(operands: Operands, name: string, volume: string): Task<number> {
    const message = `IEH102I THIS VOLUME DOES NOT CONTAIN DATA SET --- ${name}`;
    yield* this.report.fault(operands.wrong(`${name} is not on ${volume}`, message));
    return 8;
  }

  private vtocEntry(dataSet: DataSet): string {
    const { name, createdAtUs, dsorg, recfm, lrecl, blksize, tracks, extents, secondaryTracks } =
      dataSet;
    const used = tracksHolding(this.volumes.dataSets.usage(dataSet).bytes);
    return row(
      name,
      formatJulian(createdAtUs),
      dsorg,
      recfm,
      lrecl,
      blksize,
      tracks,
      used,
      extents,
      secondaryTracks,
    );
  }

  private *directory({ id, name, volume, directoryBlocks }: DataSet): Task {
    const { dataSets } = this.volumes;
    const members = dataSets
      .members(id)
      .map((member) => ({ member, ...dataSets.part(id, member)!.extent }));
    yield* this.report.line(
      '',
      `DIRECTORY INFO FOR SPECIFIED PDS ON VOL ${volume}`,
      name,
      'MEMBERS     BLOCKS',
    );
    for (const { member, blocks } of members) {
      yield* this.report.line(member.padEnd(8) + String(blocks).padStart(10));
    }
    // One entry marks the end of the directory.
    const unused = directoryBlocks - Math.ceil((members.length + 1) / ENTRIES_PER_DIRECTORY_BLOCK);
    yield* this.report.line(
      `OF THE ${directoryBlocks} DIRECTORY BLOCKS ALLOCATED TO THIS PDS, ${unused} ARE(IS) COMPLETELY UNUSED`,
    );
  }
}
