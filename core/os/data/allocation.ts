import type { Dcb } from '../../media/records';
import type { Task } from '../../sim/task';
import type { DdInfo, InputFile, OpenOptions, OutputFile, OutputOptions } from '../program';

/** What one DD statement was given for the length of a step. */
export interface Allocation {
  readonly info: DdInfo;
  /** Its address, if it is on a scratch unit. */
  readonly scratchUnit?: string;
  openInput(options: OpenOptions): Task<InputFile>;
  /** With `rewrite`, DISP=MOD does not skip what is there. */
  openOutput(options: OpenOptions & { rewrite: boolean }): Task<OutputFile>;
}

/** Keeps the first records of a data set and writes on after them. */
export function* openKeeping(allocation: Allocation, options: OutputOptions): Task<OutputFile> {
  const { keepRecords } = options;
  const kept: Uint8Array[] = [];
  if (keepRecords && ['disk', 'tape'].includes(allocation.info.kind)) {
    const input = yield* allocation.openInput(options);
    for (let record; kept.length < keepRecords && (record = yield* input.read());)
      kept.push(record);
    yield* input.close();
  }
  const output = yield* allocation.openOutput({ ...options, rewrite: keepRecords !== undefined });
  for (const record of kept) yield* output.write(record);
  return output;
}

/** Reads the parts of a concatenation one after another, each by its own DCB, up to any DUMMY. */
export function* openConcatenation(parts: Allocation[], options: OpenOptions): Task<InputFile> {
  let index = 0;
  let current = yield* parts[0]!.openInput(options);
  if (parts.length === 1) return current;
  return {
    dcb: current.dcb,
    *read() {
      for (;;) {
        const record = yield* current.read();
        if (record || index === parts.length - 1 || parts[index]!.info.kind === 'dummy')
          return record;
        yield* current.close();
        current = yield* parts[++index]!.openInput(options);
      }
    },
    close: () => current.close(),
  };
}

/** The info of a DD statement that names no data set. */
export function bareInfo(kind: DdInfo['kind'], dcb: Partial<Dcb>): DdInfo {
  const nothing = { dataSetName: null, member: null, volume: null };
  return { kind, ...nothing, foundInCatalogue: false, temporary: false, dcb };
}
