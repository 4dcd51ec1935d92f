import { encodeText } from '../../media/ebcdic';
import { maxRecordLength } from '../../media/records';
import type { OutputFile, Step } from '../../os/program';
import type { Task } from '../../sim/task';
import { PRINT_DCB } from '../io/data-sets';

/** A program's own listing. With no DD statement for it, its lines join the system's messages. */
export class Printer {
  private constructor(
    private readonly step: Step,
    private readonly file: OutputFile | undefined,
  ) {}

  static *open(step: Step, ddname: string): Task<Printer> {
    const file = step.dd(ddname) && (yield* step.openOutput(ddname, { defaults: PRINT_DCB }));
    return new Printer(step, file);
  }

  /** Each line starts with its carriage control. */
  *print(lines: Iterable<string>): Task {
    const { file } = this;
    const columns = file ? maxRecordLength(file.dcb) : 0;
    for (const line of lines) {
      if (file) yield* file.write(encodeText(line.slice(0, columns)));
      else this.step.note(line.slice(1));
    }
  }
}

export function hex(value: number, width: number): string {
  return value.toString(16).toUpperCase().padStart(width);
}

/** The options of a PARM, each as its keyword and the value of `KEY=value` or `KEY(value)`. */
export function parmOptions(parm: string): Map<string, string> {
  const options = parm.toUpperCase().matchAll(/([A-Z]+)(?:=?\(([^)]*)\)|=([^,]*))?/g);
  return new Map(
    [...options].map(([, key, inner, plain]) => [key!, (inner ?? plain ?? '').trim()]),
  );
}
