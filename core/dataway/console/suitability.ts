import { decodeText } from '../../media/ebcdic';
import type { Os } from '../../os/os';
import { type TerminalKind, terminalsFor } from '../contract';
import type { Terminal } from '../terminal/terminal';

/** Which terminals can show each job. A deck is read once, since a window asks at every frame. */
export class Suitability {
  private readonly kinds = new Map<number, TerminalKind[]>();

  constructor(private readonly os: Os) {
    os.initiators.onJobEnd((jobNumber) => this.kinds.delete(jobNumber));
  }

  /** Call it only for a job that has not ended, since an ended job's deck is gone. */
  suits(jobNumber: number, terminal: Terminal): boolean {
    return this.kindsFor(jobNumber).includes(terminal.model.kind);
  }

  /** Names the terminals that can show a job which does not suit all of them. */
  whereToRun(jobNumber: number): string {
    return this.kindsFor(jobNumber).includes('storage-tube') ? 'the T4002 or the GT40' : 'the GT40';
  }

  private kindsFor(jobNumber: number): TerminalKind[] {
    if (!this.kinds.has(jobNumber)) {
      const cards = this.os.jobs.cards(jobNumber).map(({ bytes }) => decodeText(bytes));
      this.kinds.set(jobNumber, terminalsFor(cards));
    }
    return this.kinds.get(jobNumber)!;
  }
}
