import { z } from 'zod';

export const shiftRequestSchemas = { shifts: z.strictObject({}) };

export interface ShiftReplies {
  shifts: null;
}
