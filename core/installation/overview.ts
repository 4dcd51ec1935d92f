/** The queries that join the answers of several subsystems. */

import { z } from 'zod';
import type { OverviewQueries, QueryName } from '../protocol';
import type { Dispatch } from '../subsystem/dispatch';
import { query, type QueryTable } from '../subsystem/queries';
import type { Parts } from './subsystems';

const MAX_COMMANDS = 1000;

const topicsOf = (queries: QueryTable) =>
  Object.fromEntries(Object.entries(queries).map(([name, { follows }]) => [name, follows]));

export function withOverview(
  queries: QueryTable<Exclude<QueryName, keyof OverviewQueries>>,
  dispatch: Dispatch<Parts>,
): QueryTable {
  const all: QueryTable = {
    ...queries,
    room: query(
      {},
      () => ({
        ...queries.machines.answer({}),
        link: queries.link.answer({}),
        demonstrating: queries.demonstrating.answer({}),
      }),
      ['installation', 'shift'],
    ),
    status: query({}, () => ({
      ...queries.holdings.answer({}),
      transmissions: queries.transmissionStatus.answer({}),
    })),
    scriptLines: query(
      { commands: z.array(dispatch.schema).max(MAX_COMMANDS) },
      ({ commands }) => commands.map((command) => dispatch.lineOf(command)),
      [],
    ),
    queryTopics: query({}, () => topicsOf(all), []),
  };
  return all;
}
