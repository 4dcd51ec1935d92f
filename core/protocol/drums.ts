import { z } from 'zod';

export const drumsQuerySchemas = { drums: z.strictObject({}) };

export interface DrumsAnswers {
  drums: null;
}

export const drumsCommandSchemas = [z.strictObject({ type: z.literal('drums') })] as const;
export type DrumsCommand = z.infer<(typeof drumsCommandSchemas)[number]>;

export function formatDrumsCommand(command: DrumsCommand): string {
  return command.type;
}
