/** IEBCOPY copies members between libraries, and loads a library that was unloaded to tape. */

import { type Dcb, Deblocker, RecordError } from '../../media/records';
import { done, type Task } from '../../sim/task';
import { IoError } from '../abend';
import type { Library, Program, Step } from '../program';
import { checkSysin, ControlError, readStatements } from './control-cards';
import { type CopyRequest, copyRequests, OPERATIONS } from './copy-requests';
import { readSysin, reporting, requireDd, Sysprint } from './sysprint';
import type { Volumes } from './system-utility';
import { UnloadedLibrary } from './unloaded-library';

const FAILURE = { code: 8, ioMessage: 'IEB139I I/O ERROR' };
const WARNING = 4;

interface Source {
  dcb: Dcb;
  verb: 'COPIED' | 'LOADED';
  /** Null after the last member. */
  next(): Task<{ names: string[]; read(): Task<Uint8Array[]> } | null>;
  close(): Task;
}

function fromDisk(library: Library): Source {
  const names = library.members();
  return {
    dcb: library.dcb,
    verb: 'COPIED',
    next() {
      const name = names.shift();
      function* read() {
        return (yield* library.read(name!)) ?? [];
      }
      return done(name ? { names: [name], read } : null);
    },
    close: done,
  };
}

function deblock(dcb: Dcb, blocks: Uint8Array[]): Uint8Array[] {
  try {
    const deblocker = new Deblocker(dcb);
    return blocks.flatMap((block) => deblocker.push(block));
  } catch (error) {
    throw error instanceof RecordError ? new IoError(error.message) : error;
  }
}

function* fromUnloaded(step: Step, ddname: string): Task<Source> {
  const input = yield* step.openInput(ddname, { defaults: { recfm: 'VS' } });
  const unloaded = yield* UnloadedLibrary.open(input);
  if (!unloaded) {
    const plain = `${ddname} is neither a library nor one that IEBCOPY has unloaded.`;
    throw new ControlError(`IEB178I NOT AN IEBCOPY UNLOADED DATA SET - ${ddname}`, plain);
  }
  const { dcb } = unloaded;
  return {
    dcb,
    verb: 'LOADED',
    *next() {
      const member = yield* unloaded.next();
      return member && { names: member.names, read: () => done(deblock(dcb, member.blocks)) };
    },
    close: () => input.close(),
  };
}

function checkFormats(from: Dcb, to: Dcb): void {
  if (from.recfm[0] === to.recfm[0] && (from.recfm[0] !== 'F' || from.lrecl === to.lrecl)) return;
  const describe = ({ recfm, lrecl }: Dcb) => `RECFM=${recfm},LRECL=${lrecl}`;
  throw new ControlError(
    `${from.recfm[0] === to.recfm[0] ? 'IEB124I' : 'IEB127I'} RECFM OR LRECL INCOMPATIBLE`,
    `The input has ${describe(from)}, and the output ${describe(to)}.`,
  );
}

class Copy {
  /** The names that have been dealt with. Of two inputs with one member, the first counts. */
  private readonly found = new Set<string>();

  constructor(
    private readonly volumes: Volumes,
    private readonly step: Step,
    private readonly report: Sysprint,
    private readonly request: CopyRequest,
  ) {}

  *run(): Task<number> {
    const { step, report, request } = this;
    if (this.isSequential(request.to)) {
      const plain = `${request.to} must be a library: members can be loaded here, but not unloaded.`;
      throw new ControlError('IEB123I INVALID DSORG - OUTPUT IS NOT PARTITIONED', plain);
    }
    for (const { ddname, replace } of request.from) {
      const source = this.isSequential(ddname)
        ? yield* fromUnloaded(step, ddname)
        : fromDisk(yield* step.openLibrary(ddname));
      const [from, to] = [step.dd(ddname)!, step.dd(request.to)!];
      if (from.dataSetName === to.dataSetName && from.volume === to.volume) {
        yield* report.line(`IEB153I NO MEMBERS MOVED - ${ddname} IS ALREADY COMPRESSED`);
      } else {
        yield* report.line(`IEB167I FOLLOWING MEMBER(S) ${source.verb} FROM ${ddname} -`);
        yield* this.copyMembers(source, replace);
      }
      yield* source.close();
    }
    const missing = request.selected.filter(({ name }) => !this.found.has(name));
    for (const { name } of missing) {
      const message = `IEB177I ${name} WAS SELECTED BUT NOT FOUND IN ANY INPUT DATA SET`;
      yield* report.fault({ message, plain: 'The other members are copied.' });
    }
    return missing.length > 0 ? WARNING : 0;
  }

  private *copyMembers(source: Source, replaceAll: boolean): Task {
    const { selected, excluded, to } = this.request;
    const output = yield* this.step.openLibrary(to, source.dcb);
    checkFormats(source.dcb, output.dcb);
    const present = new Set(output.members());
    for (let member; (member = yield* source.next());) {
      for (const name of member.names) {
        const choices =
          selected.length > 0
            ? selected.filter((choice) => choice.name === name && !this.found.has(name))
            : [{ newName: name, replace: false }].filter(() => !excluded.includes(name));
        this.found.add(name);
        for (const { newName, replace } of choices) {
          if (present.has(newName) && !replace && !replaceAll) {
            yield* this.report.line(`${newName} NOT COPIED - IT EXISTS, AND R IS NOT GIVEN`);
            continue;
          }
          yield* output.write(newName, yield* member.read());
          present.add(newName);
          yield* this.report.line(
            `IEB154I ${newName.padEnd(8)} HAS BEEN SUCCESSFULLY ${source.verb}`,
          );
        }
      }
    }
  }

  private isSequential(ddname: string): boolean {
    requireDd(this.step, ddname, `IEB157I ${ddname} CANNOT BE OPENED - DD STATEMENT NOT FOUND`);
    const { kind, volume, dataSetName } = this.step.dd(ddname)!;
    if (kind !== 'disk') return kind !== 'dummy';
    return (this.volumes.dataSets.find(volume ?? '', dataSetName ?? '')?.dsorg ?? 'PO') !== 'PO';
  }
}

export function iebcopy(volumes: Volumes): Program {
  function* copyAll(step: Step, report: Sysprint): Task<number> {
    const cards = step.dd('SYSIN') ? yield* readSysin(step) : [];
    const statements = [...readStatements(cards, OPERATIONS)];
    for (const statement of statements) yield* report.echo(statement);
    let highest = 0;
    for (const request of copyRequests(statements)) {
      const copy = new Copy(volumes, step, report, request);
      highest = Math.max(highest, yield* copy.run());
    }
    return highest;
  }
  return {
    *run(step) {
      const report = yield* Sysprint.open(step, 'IEBCOPY MESSAGES AND CONTROL STATEMENTS');
      const code = yield* reporting(report, FAILURE, copyAll(step, report));
      yield* report.line(
        `IEB147I END OF JOB - ${String(code).padStart(2, '0')} WAS HIGHEST SEVERITY CODE`,
      );
      return code;
    },
    check: checkSysin((cards) => readStatements(cards, OPERATIONS)),
  };
}
