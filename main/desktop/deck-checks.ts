import type { Operable } from '../../core/installation';
import type { DeckProblem } from '../../core/protocol';
import { inSlices, unwatched } from '../work';

/** Checks the editor's deck in slices, so that every window stays live while a long one compiles. */
export class DeckChecks {
  private begun = 0;

  /** Gives up, with no problems, once a later text is being checked: the editor wants only that. */
  async check(installation: Pick<Operable, 'checkingDeck'>, text: string): Promise<DeckProblem[]> {
    const number = ++this.begun;
    const steps = installation.checkingDeck(text);
    let problems: DeckProblem[] = [];
    await inSlices((stop) => {
      while (number === this.begun) {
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
