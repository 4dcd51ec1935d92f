import type { DeckProblem } from '../../core/protocol';
import { inSlices, unwatched } from './work';

/** Checks an editor's deck in slices, so that every window stays live while a long one compiles. */
export class DeckChecks {
  private begun = 0;

  /** Gives up, and answers null, when a later check begins or the installation is no longer open. */
  async check(
    steps: Iterator<unknown, DeckProblem[]>,
    stillOpen: () => boolean,
  ): Promise<DeckProblem[] | null> {
    const number = ++this.begun;
    let problems: DeckProblem[] | null = null;
    await inSlices((stop) => {
      while (number === this.begun && stillOpen()) {
        const step = steps.next();
        if (step.done) {
          problems = step.value;
          break;
        }
        if (stop()) return 0;
      }
      return null;
    }, unwatched);
    return problems;
  }
}
