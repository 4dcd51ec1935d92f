import type { ShiftReplies } from '../../core/protocol';
import type { Handlers } from './requests';

export const SHIFT_REQUESTS: Pick<Handlers, keyof ShiftReplies> = { shifts: () => null };
