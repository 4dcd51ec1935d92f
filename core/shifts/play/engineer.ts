import { type Command, formatTime, type Need } from '../../protocol';
import { remedyMaker, type RemedyTable } from '../../protocol/remedies';
import { inWords } from '../file/times';

interface Repair {
  device: string;
  takesUs: number;
  /** Null until the engineer is called. */
  doneAtUs: number | null;
}

/** The one remedy that only a shift offers. */
export const ENGINEER_REMEDIES = {
  'call-engineer': {
    label: 'Call the engineer',
    does: 'Calls the engineer. It takes the place of a repair that is not yours to make.',
  },
} satisfies RemedyTable;

type EngineerRemedies = typeof ENGINEER_REMEDIES;

declare module '../../protocol/remedies' {
  interface RemedyKinds extends EngineerRemedies {}
}

/** In a shift, some faults are not the operator's to mend: `repair` only calls the engineer. */
export class Engineer {
  private readonly repairs = new Map<string, Repair>();

  get wakeAtUs(): number {
    return Math.min(...[...this.repairs.values()].map(({ doneAtUs }) => doneAtUs ?? Infinity));
  }

  /** The devices that could be mended on this shift, if only the engineer were called. */
  get unreported(): string[] {
    return [...this.repairs.values()]
      .filter(({ doneAtUs, takesUs }) => doneAtUs === null && takesUs < Infinity)
      .map(({ device }) => device);
  }

  /** Is told of each command that the shift gives, to learn which faults need the engineer. */
  note(command: Command, takesUs: number | null): void {
    if (command.type !== 'fail' && command.type !== 'repair') return;
    const { device } = command;
    const key = device.toUpperCase();
    // A fault that gets worse while the engineer is at it needs no second call.
    const doneAtUs = this.repairs.get(key)?.doneAtUs ?? null;
    if (command.type === 'repair' || takesUs === null) this.repairs.delete(key);
    else this.repairs.set(key, { device, takesUs, doneAtUs });
  }

  /** What the engineer says to this command; null if it is none of the engineer's business. */
  call(command: Command, nowUs: number): { first: boolean; says: string } | null {
    const repair = this.repairFor(command);
    if (!repair) return null;
    const first = repair.doneAtUs === null;
    repair.doneAtUs ??= nowUs + repair.takesUs;
    const { doneAtUs } = repair;
    const says =
      doneAtUs === Infinity
        ? 'I have had a look. It needs a part that we do not have, so not on this shift.'
        : `${first ? 'I will start on it now' : 'I am still at it'}. Give me about ${inWords(doneAtUs - nowUs)}.`;
    return { first, says };
  }

  /** The devices that are ready to be given back. */
  finished(nowUs: number): string[] {
    return [...this.repairs.values()]
      .filter(({ doneAtUs }) => (doneAtUs ?? Infinity) <= nowUs)
      .map(({ device }) => device);
  }

  /** Whether the best way to meet a need is a repair of the engineer's. */
  holdsUp({ remedies: [best] }: Need): boolean {
    return best?.commands.some((command) => this.repairFor(command)) ?? false;
  }

  /** Turns a button that would mend at once into a call, or after the call into the time it will take. */
  revise(need: Need): Need {
    const repairIn = (commands: Command[]): Repair | undefined =>
      commands.map((command) => this.repairFor(command)).find(Boolean);
    const repair = repairIn(need.remedies.flatMap(({ commands }) => commands));
    if (!repair) return need;
    const { device, doneAtUs } = repair;
    const remedies = need.remedies.filter(({ commands }) => !repairIn(commands));
    if (doneAtUs === null) {
      const call = remedyMaker(ENGINEER_REMEDIES)('call-engineer', [{ type: 'repair', device }]);
      return { ...need, remedies: [...remedies, call] };
    }
    const forecast =
      doneAtUs === Infinity
        ? 'The engineer cannot mend it on this shift.'
        : `The engineer expects to have it back at ${formatTime(doneAtUs).slice(0, 5)}.`;
    return { ...need, remedies, detail: `${need.detail} ${forecast}` };
  }

  private repairFor(command: Command): Repair | undefined {
    return command.type === 'repair' ? this.repairs.get(command.device.toUpperCase()) : undefined;
  }
}
