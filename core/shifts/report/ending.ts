/** How an installation stood when play stopped, and the assertions that say so in a test. */

import { z } from 'zod';
import type { Installation } from '../../installation';
import { SYSTEMS } from '../../protocol';
import { literal } from './test-source';

/** Of a longer list, a test spells out only this many, the latest. */
const MOST_ITEMS = 100;

const count = z.number().int().nonnegative();

/** What was over and done with before play began, and so is left out of the test. */
export const pastSchema = z.object({ jobs: count, transmissions: count, logId: count });
export type Past = z.infer<typeof pastSchema>;

export const NO_PAST: Past = { jobs: 0, transmissions: 0, logId: 0 };

/** The end of a list of `status`, from the place `from`. */
const tail = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.object({ from: count, items: z.array(z.object(shape)) });
const text = z.string();

/** Parsing also drops the fields that a test does not assert. */
export const endingSchema = z.object({
  atUs: count,
  time: z.number(),
  jobs: tail({
    name: text,
    state: text,
    conditionCode: z.number().nullable(),
    abend: text.nullable(),
    jclError: z.boolean(),
  }),
  transmissions: tail({
    dataSet: text,
    state: text,
    via: text.nullable(),
    deliveredAt: z.number().nullable(),
  }),
  dataSets: tail({ name: text }),
  needs: z.array(text),
  /** The last line of each console that printed any. */
  lastLines: z.array(z.tuple([text, text])),
});
export type Ending = z.infer<typeof endingSchema>;

type Asked = Pick<Installation, 'nowUs' | 'query'>;

export function pastOf(installation: Asked): Past {
  const { jobs, transmissions } = installation.query('status', {});
  const leading = (list: { state: string }[], final: string): number =>
    [...list, { state: '' }].findIndex(({ state }) => state !== final);
  return {
    jobs: leading(jobs, 'ended'),
    transmissions: leading(transmissions, 'delivered'),
    logId: installation.query('log', { afterId: 0, limit: 1 })[0]?.id ?? 0,
  };
}

export function endingOf(installation: Asked, past: Past): Ending {
  const { time, jobs, transmissions, dataSets } = installation.query('status', {});
  const tailOf = (list: unknown[], old: number) => {
    const from = Math.max(Math.min(old, list.length), list.length - MOST_ITEMS);
    return { from, items: list.slice(from) };
  };
  return endingSchema.parse({
    atUs: installation.nowUs,
    time,
    jobs: tailOf(jobs, past.jobs),
    transmissions: tailOf(transmissions, past.transmissions),
    dataSets: tailOf(dataSets, 0),
    needs: installation.query('needs', {}).map(({ title }) => title),
    lastLines: SYSTEMS.flatMap((console) =>
      installation
        .query('log', { console, afterId: past.logId, limit: 1 })
        .map(({ text }) => [console, text]),
    ),
  });
}

export function assertionsOf(ending: Ending): string[] {
  const lists = (['jobs', 'transmissions', 'dataSets'] as const).map((name) => {
    const { from, items } = ending[name];
    return `expect(status.${name}${from ? `.slice(${from})` : ''}).toMatchObject(${literal(items)});`;
  });
  return [
    'const status = await desk.status();',
    `expect(status.time).toBe(${ending.time});`,
    ...lists,
    `expect((await desk.needs()).map((need) => need.title)).toEqual(${literal(ending.needs)});`,
    ...(ending.lastLines.length > 0 ? ['', '// The last line on each console.'] : []),
    ...ending.lastLines.map(([console, text]) => {
      const query = `desk.query('log', ${literal({ console, afterId: 0, limit: 1 })})`;
      return `expect(await ${query}).toMatchObject(${literal([{ text }])});`;
    }),
  ];
}
