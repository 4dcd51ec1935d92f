import type { ObjectiveView } from '../../protocol';
import type { Facts } from '../facts';
import { REMEDIES } from '../file/buttons';
import type { Objective, ScriptStep } from '../file/model';
import type { Cue } from './plan';

/** The operator sees a button's label and never its id, so that is how a solution names it. */
function forReading(step: ScriptStep): string {
  const label = step.do === 'press' && REMEDIES[step.button.text.toLowerCase()]?.label;
  return label ? `press ${label}` : step.text;
}

/** An objective in play. */
export class LiveObjective {
  state: ObjectiveView['state'] | 'unopened' = 'unopened';
  dueAtUs: number | null = null;
  settledAtUs: number | null = null;
  hintsTaken = 0;
  /** The lines of its solution, as the operator is shown them. */
  readonly solution: string[];
  /** The file's hints. The solution follows them as the last hint. */
  readonly hints: string[];

  constructor(
    readonly number: number,
    readonly objective: Objective,
    readonly cue: Cue,
  ) {
    this.solution = objective.solution.map(forReading);
    const solution = this.solution.join('\n');
    const key = solution.includes('>') ? ' What follows NAME> is typed at that console.' : '';
    this.hints = [...objective.hints, ...(solution ? [`The solution.${key}\n${solution}`] : [])];
  }

  get open(): boolean {
    return this.state === 'open' || this.state === 'overdue';
  }

  wakeAtUs(nowUs: number): number {
    if (this.state === 'unopened') return this.cue.wakeAtUs(nowUs);
    return this.state === 'open' ? (this.dueAtUs ?? Infinity) : Infinity;
  }

  begin(nowUs: number): void {
    const { byUs, withinUs } = this.objective;
    const dueAtUs = Math.min(byUs ?? Infinity, nowUs + (withinUs ?? Infinity));
    this.state = 'open';
    this.dueAtUs = dueAtUs === Infinity ? null : dueAtUs;
  }

  /** Looks at the installation while the objective is open. `last` says that the shift ends now. */
  judge(nowUs: number, facts: Facts, last: boolean): void {
    const { test, condition } = this.objective;
    if (test === 'finally' && !last) return;
    const dueAtUs = this.dueAtUs ?? Infinity;
    if (condition.holds(facts))
      this.settle(nowUs, test === 'never' ? 'missed' : nowUs > dueAtUs ? 'late' : 'met');
    else if (last) this.settle(nowUs, test === 'never' ? 'met' : 'missed');
    else if (nowUs >= dueAtUs) this.state = 'overdue';
  }

  settle(nowUs: number, state: 'met' | 'late' | 'missed'): void {
    this.state = state;
    this.settledAtUs = nowUs;
  }

  /** An objective that has not been opened has no view, so do not ask for it. */
  view(): ObjectiveView {
    const { title, guide, window, waits, optional } = this.objective;
    const { number, dueAtUs, settledAtUs } = this;
    return {
      number,
      title,
      guide,
      window,
      waits,
      optional,
      dueAtUs,
      settledAtUs,
      state: this.state as ObjectiveView['state'],
      hints: this.hints.slice(0, this.hintsTaken),
      hintsLeft: this.hints.length - this.hintsTaken,
    };
  }
}
