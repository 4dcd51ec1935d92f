/** What the room's first paint shows, asked for as soon as this module is loaded. */

import { answers } from '../shared/answers';
import { asQuery, asRequest } from '../shared/hooks';

export const JOURNAL_LINES = { afterId: 0, limit: 200 };
export const TRANSMISSIONS_A_PAGE = 20;

/** Nothing shows these answers yet, so the cache must be told to keep them. */
const KEPT = { gcTime: Infinity };

/** If a question fails, its part asks again when it is drawn. */
export const openingAnswers = Promise.all([
  answers.prefetchQuery({ ...asQuery('room', {}), ...KEPT }),
  answers.prefetchQuery({ ...asQuery('log', JOURNAL_LINES), ...KEPT }),
  answers.prefetchQuery({ ...asQuery('transmissions', { limit: TRANSMISSIONS_A_PAGE }), ...KEPT }),
  answers.prefetchQuery({ ...asQuery('kcrtBins', {}), ...KEPT }),
  answers.prefetchQuery({ ...asRequest('shift'), ...KEPT }),
  answers.prefetchQuery({ ...asRequest('clock'), ...KEPT }),
]);
