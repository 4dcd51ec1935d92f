/** How a subsystem declares a query: its schema, its handler and its topics together. */

import { z } from 'zod';
import type { Answers, QueryArguments, QueryName, Topic } from '../protocol';

export interface QuerySpec<Arguments, Answer> {
  schema: z.ZodType<Arguments>;
  answer: (args: Arguments) => Answer;
  /** A window asks again when one of these is published. None means that the answer never changes. */
  follows: readonly Topic[];
}

export type QueryTable<Names extends QueryName = QueryName> = {
  [N in Names]: QuerySpec<QueryArguments<N>, Answers[N]>;
};

/** A query whose arguments have this shape. Unless it names its topics, it follows every change. */
export function query<Shape extends z.ZodRawShape, Answer>(
  shape: Shape,
  answer: (args: z.infer<z.ZodObject<Shape, z.core.$strict>>) => Answer,
  follows: readonly Topic[] = ['installation'],
) {
  return { schema: z.strictObject(shape), answer, follows };
}

export const count = z.number().int().nonnegative();
/** How many rows to give at most. */
export const limit = count.max(10_000);
export const name = z.string().min(1).max(44);
