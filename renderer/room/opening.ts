/** What the room's first paint shows, asked for as soon as this module is loaded. */

import { clockAhead, queryAhead } from '../shared/hooks';
import { shiftStatusAhead } from '../shared/useShift';

export const JOURNAL_LINES = { afterId: 0, limit: 200 };
export const TRANSMISSIONS_A_PAGE = 20;

/** If a question fails, its part asks again when it is drawn. */
export const openingAnswers = Promise.allSettled([
  queryAhead('room', {}),
  queryAhead('log', JOURNAL_LINES),
  queryAhead('transmissions', { limit: TRANSMISSIONS_A_PAGE }),
  queryAhead('kcrtBins', {}),
  shiftStatusAhead(),
  clockAhead(),
]);
