/**
 * IEHPROGM scratches, renames, catalogues and uncatalogues. No request implies another: scratching
 * a data set, for example, leaves it in the catalogue.
 */

import { sleep, type Task } from '../../sim/task';
import type { DataSet } from '../disk/data-sets';
import { OPEN_US } from '../disk/geometry';
import { MAX_DSNAME_LENGTH } from '../jcl/limits';
import { unquote } from '../jcl/syntax';
import type { Program, Step } from '../program';
import { driveGroup } from '../tape/unit-names';
import {
  checkSysin,
  Operands,
  readStatements,
  type ControlError,
  type ControlStatement,
} from './control-cards';
import { Sysprint } from './sysprint';
import {
  readVolume,
  readyPack,
  serveRequests,
  type Request,
  type VolumeOperand,
  type Volumes,
} from './system-utility';

const MESSAGES = {
  noSysin: 'IEH216I SYSIN CANNOT BE OPENED -- CHECK SYSIN DD CARD',
  invalid: 'IEH202I INVALID KEYWORD OR CONTROL STATEMENT SYNTAX',
  ioError: 'IEH212I I/O ERROR ON THE SYSIN DATA SET --- JOB TERMINATED',
};
const NO_VOLUME = 'IEH211I REQUIRED VOLUME COULD NOT BE MOUNTED';
const NOT_SERVICED = 'IEH210I YOUR REQUEST CANNOT BE SERVICED....';
const OPERATIONS = ['SCRATCH', 'RENAME', 'CATLG', 'UNCATLG', 'BLDX', 'DLTX'] as const;
const NOT_FOUND = 'DATA SET OR MEMBER NOT FOUND';
const NAME_TAKEN = 'THE SPECIFIED NEW NAME IS ALREADY PRESENT';
const DATA_SET_NAME = /^[A-Z@#$][A-Z0-9@#$-]{0,7}(\.[A-Z@#$][A-Z0-9@#$-]{0,7})*$/;

export function iehprogm(volumes: Volumes): Program {
  return {
    *run(step) {
      const report = yield* Sysprint.open(step, 'SYSTEM SUPPORT UTILITIES ---- IEHPROGM');
      const maintainer = new Maintainer(volumes, step);
      const request = (
        allowed: string,
        work: (operands: Operands) => string[] | undefined,
      ): Request =>
        function* (statement: ControlStatement): Task<number> {
          const operands = new Operands(statement, allowed.split(' '), MESSAGES.invalid);
          yield* sleep(OPEN_US);
          for (const line of work(operands) ?? []) yield* report.line(line);
          yield* report.line(`NORMAL END OF TASK RETURNED FROM ${statement.operation}`);
          return 0;
        };
      // The catalogue makes and drops its index levels as they are needed.
      const index = request('INDEX= CVOL=', (operands) => void operands.required('INDEX'));
      const code = yield* serveRequests(step, report, MESSAGES, OPERATIONS, {
        SCRATCH: request('DSNAME= VOL= MEMBER= PURGE VTOC SYS', (operands) =>
          operands.has('VTOC')
            ? maintainer.scratchVtoc(operands)
            : void maintainer.scratch(operands),
        ),
        RENAME: request(
          'DSNAME= VOL= NEWNAME= MEMBER=',
          (operands) => void maintainer.rename(operands),
        ),
        CATLG: request('DSNAME= VOL= CVOL=', (operands) => void maintainer.catalogue(operands)),
        UNCATLG: request('DSNAME= CVOL=', (operands) => void maintainer.uncatalogue(operands)),
        BLDX: index,
        DLTX: index,
      });
      yield* report.line('UTILITY END');
      return code;
    },
    check: checkSysin((cards) => readStatements(cards, OPERATIONS)),
  };
}

class Maintainer {
  constructor(
    private readonly volumes: Volumes,
    private readonly step: Step,
  ) {}

  scratch(operands: Operands): void {
    const { dataSets } = this.volumes;
    const dataSet = this.find(operands);
    const member = this.member(operands, dataSet);
    if (member) return dataSets.removeMember(dataSet.id, member);
    const obstacle = this.obstacle(dataSet);
    if (obstacle) throw refused(operands, ...obstacle);
    dataSets.scratch(dataSet);
  }

  /** SYS takes only the names that the system gave to temporary data sets. */
  scratchVtoc(operands: Operands): string[] {
    if (operands.all('DSNAME').length + operands.all('MEMBER').length > 0) {
      throw operands.wrong('VTOC means the whole pack, so it cannot go with DSNAME or MEMBER');
    }
    const { dataSets } = this.volumes;
    return dataSets
      .onVolume(this.pack(operands))
      .filter(({ name }) => !operands.has('SYS') || /^SYS\d{5}\./.test(name))
      .map((dataSet) => {
        const obstacle = this.obstacle(dataSet);
        if (!obstacle) dataSets.scratch(dataSet);
        return `${dataSet.name.padEnd(MAX_DSNAME_LENGTH)}  ${obstacle ? `KEPT: ${obstacle[0]}` : 'SCRATCHED'}`;
      });
  }

  rename(operands: Operands): void {
    const { dataSets } = this.volumes;
    const dataSet = this.find(operands);
    const { id, volume } = dataSet;
    const member = this.member(operands, dataSet);
    if (member) {
      const name = operands.memberName(operands.required('NEWNAME'));
      if (dataSets.part(id, name))
        throw refused(operands, NAME_TAKEN, `${dataSet.name} already has ${name}`);
      return dataSets.stow(id, dataSets.part(id, member)!, name);
    }
    const name = newName(operands, 'NEWNAME');
    if (dataSets.find(volume, name))
      throw refused(operands, NAME_TAKEN, `${volume} already has ${name}`);
    const obstacle = this.obstacle(dataSet);
    if (obstacle) throw refused(operands, ...obstacle);
    dataSets.rename(id, name);
  }

  /** As in OS/360, nothing checks that the data set is where the statement says. */
  catalogue(operands: Operands): void {
    const { catalogue, packs, drives } = this.volumes;
    const name = newName(operands, 'DSNAME');
    const { device, serial, file } = requiredVolume(operands);
    const entry = catalogue.find(name);
    if (entry) {
      throw operands.wrong(
        `${name} is already catalogued on ${entry.volume}`,
        `${NOT_SERVICED} IS A CATALOGED DATA SET`,
      );
    }
    const tape = !packs.find(serial) && driveGroup(drives, device) !== null;
    catalogue.add({
      name,
      volume: serial,
      tapeUnit: tape ? device : null,
      tapeFile: tape ? file : null,
    });
  }

  uncatalogue(operands: Operands): void {
    const { catalogue } = this.volumes;
    const name = unquote(operands.required('DSNAME'));
    if (!catalogue.find(name)) {
      throw operands.wrong(
        `${name} is not catalogued`,
        `${NOT_SERVICED} IS NOT A CATALOGED DATA SET`,
      );
    }
    catalogue.remove(name);
  }

  private pack(operands: Operands): string {
    return readyPack(this.volumes, requiredVolume(operands).serial, operands, NO_VOLUME);
  }

  private find(operands: Operands): DataSet {
    const name = unquote(operands.required('DSNAME'));
    const volume = this.pack(operands);
    const dataSet = this.volumes.dataSets.find(volume, name);
    if (!dataSet) throw refused(operands, NOT_FOUND, `${name} is not on ${volume}`);
    return dataSet;
  }

  private member(operands: Operands, { id, name }: DataSet): string | undefined {
    // An empty MEMBER= must not be taken for the whole library.
    if (operands.all('MEMBER').length === 0) return undefined;
    const member = operands.required('MEMBER');
    if (this.volumes.dataSets.part(id, member)) return member;
    throw refused(operands, NOT_FOUND, `${name} has no member ${member}`);
  }

  /** Why it must stay as it is: the period's reason and the plain one. */
  private obstacle({ name, createdByJob }: DataSet): [string, string] | null {
    if (createdByJob === null) {
      return ['CORRECT PASSWORD NOT AVAILABLE', `${name} belongs to the system`];
    }
    const holder = this.volumes.reservations.absentHolder({ dataSet: name });
    if (holder) return ['DATA SET WAS OPEN', `${holder.name} was interrupted, and keeps ${name}`];
    const maker = this.volumes.jobs.find(createdByJob);
    if (!maker || maker.state === 'ended' || createdByJob === this.step.jobNumber) return null;
    return ['DATA SET WAS OPEN', `${maker.name}, which made ${name}, has not ended`];
  }
}

function refused(operands: Operands, reason: string, cause: string): ControlError {
  return operands.wrong(cause, `IEH207I STATUS OF USERS REQUEST: ${reason}`);
}

function requiredVolume(operands: Operands): VolumeOperand {
  operands.required('VOL');
  return readVolume(operands)!;
}

function newName(operands: Operands, keyword: string): string {
  const name = operands.required(keyword);
  if (DATA_SET_NAME.test(name) && name.length <= MAX_DSNAME_LENGTH) return name;
  throw operands.wrong(
    `${name} cannot name a data set`,
    'IEH217I ERROR ENCOUNTERED IN A NAME FIELD .. REQUEST IGNORED',
  );
}
