import { z } from 'zod';

export const datawayQuerySchemas = { dataway: z.strictObject({}) };

export interface DatawayAnswers {
  dataway: null;
}

export const datawayCommandSchemas = [z.strictObject({ type: z.literal('dataway') })] as const;
export type DatawayCommand = z.infer<(typeof datawayCommandSchemas)[number]>;

export function formatDatawayCommand(command: DatawayCommand): string {
  return command.type;
}
