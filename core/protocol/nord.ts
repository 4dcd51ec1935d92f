import { z } from 'zod';

export const nordQuerySchemas = { nord: z.strictObject({}) };

export interface NordAnswers {
  nord: null;
}

export const nordCommandSchemas = [z.strictObject({ type: z.literal('nord') })] as const;
export type NordCommand = z.infer<(typeof nordCommandSchemas)[number]>;

export function formatNordCommand(command: NordCommand): string {
  return command.type;
}
