import { MAX_DECK_CARDS } from '../../media/deck';
import { Abend } from '../../os/abend';
import type { Step } from '../../os/program';
import type { Task } from '../../sim/task';
import { CARD_DCB } from '../io/data-sets';

/** The largest deck, and the cards that its object modules add. */
const MAX_INPUT_CARDS = 2 * MAX_DECK_CARDS;

/** Every record of a data set that is in the step. */
export function* readRecords(step: Step, ddname: string): Task<Uint8Array[]> {
  const file = yield* step.openInput(ddname, { defaults: CARD_DCB });
  const records: Uint8Array[] = [];
  for (let record; (record = yield* file.read());) {
    if (records.push(record) > MAX_INPUT_CARDS) {
      throw new Abend('S80A', `${ddname} has more than ${MAX_INPUT_CARDS} records`);
    }
  }
  yield* file.close();
  return records;
}
