/** Finds the step that a name means, and the DD statement that `*.step.procstep.ddname` means. */

import type { Dd, DdReference, JobStep } from './model';
import { wrong, type Parameter } from './parameters';
import type { PlannedStep } from './plan';

/** What can be seen from one step: the steps before it, and its own DD statements so far. */
export class References {
  constructor(
    private readonly planned: readonly PlannedStep[],
    private readonly earlier: readonly JobStep[],
    readonly ownDds: JobStep['dds'],
    private readonly joblib: readonly Dd[],
  ) {}

  get stepIndex(): number {
    return this.earlier.length;
  }

  /** The name of a step that calls a procedure means all the steps of that call. */
  earlierSteps(parameter: Parameter, name: string): number[] {
    const found = this.find(name, this.stepIndex);
    if (found.length === 0) throw wrong(parameter, 'reference', `no earlier step is named ${name}`);
    return found;
  }

  /** Null if it points into a step that is itself in error. JOBLIB has no `reference`. */
  dd(parameter: Parameter, text: string): { reference: DdReference | null; dd: Dd } | null {
    const [star, ...names] = text.split('.');
    const ddname = names.pop();
    if (star !== '*' || !ddname) {
      throw wrong(
        parameter,
        'reference',
        'write *.ddname, *.step.ddname or *.step.procstep.ddname',
      );
    }
    const name = names.join('.');
    if (name === '' && ddname === 'JOBLIB' && this.joblib[0]) {
      return { reference: null, dd: this.joblib[0] };
    }
    const steps = name === '' ? [this.stepIndex] : this.find(name, this.stepIndex + 1);
    if (steps.length === 0) throw wrong(parameter, 'reference', `no earlier step is named ${name}`);
    for (const step of steps.toReversed()) {
      const dds = this.earlier[step]?.dds ?? this.ownDds;
      const dd = dds.find((other) => other.name === ddname)?.parts[0];
      if (dd) return { reference: { step, ddname }, dd };
      if (this.planned[step]?.keywords.size === 0) return null;
    }
    const where = name === '' ? 'earlier in this step' : `in step ${name}`;
    throw wrong(parameter, 'reference', `there is no DD statement ${ddname} ${where}`);
  }

  /** Looks among the first `count` steps: in the same procedure, then outwards. The latest wins. */
  private find(name: string, count: number): number[] {
    const paths = this.planned.slice(0, count).map(({ path }) => `${path.join('.')}.`);
    const own = this.planned[this.stepIndex]?.path ?? [];
    for (let depth = own.length - 1; depth >= 0; depth--) {
      const wanted = `${[...own.slice(0, depth), name].join('.')}.`;
      const exact = paths.lastIndexOf(wanted);
      if (exact >= 0) return [exact];
      const called = paths.flatMap((path, index) => (path.startsWith(wanted) ? [index] : []));
      if (called.length > 0) return called;
    }
    const loose = paths.findLastIndex(
      (path, index) =>
        path.endsWith(`.${name}.`) ||
        (this.planned[index]!.keywords.size === 0 && `${name}.`.startsWith(path)),
    );
    return loose < 0 ? [] : [loose];
  }
}
