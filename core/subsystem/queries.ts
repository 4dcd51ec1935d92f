/** How a subsystem declares a query: its schema and its handler together. */

import { z } from 'zod';
import type { Answers, QueryArguments, QueryName } from '../protocol';

export interface QuerySpec<Arguments, Answer> {
  schema: z.ZodType<Arguments>;
  answer: (args: Arguments) => Answer;
}

export type QueryTable<Names extends QueryName = QueryName> = {
  [N in Names]: QuerySpec<QueryArguments<N>, Answers[N]>;
};

/** A query whose arguments have this shape. */
export function query<Shape extends z.ZodRawShape, Answer>(
  shape: Shape,
  answer: (args: z.infer<z.ZodObject<Shape, z.core.$strict>>) => Answer,
) {
  return { schema: z.strictObject(shape), answer };
}

export const count = z.number().int().nonnegative();
/** How many rows to give at most. */
export const limit = count.max(10_000);
export const name = z.string().min(1).max(44);
