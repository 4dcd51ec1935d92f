import { getSystemErrorMap } from 'node:util';

/** Plainer words for the errors whose system message would puzzle a user. */
const PLAINER: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder, not a file',
  EPERM: 'permission denied',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
  EBUSY: 'another program has it open',
};

/** Why something failed, in words rather than as an error code and a system call. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { code = '', errno = 0 } = error as NodeJS.ErrnoException;
  return PLAINER[code] ?? getSystemErrorMap().get(errno)?.[1] ?? error.message;
}
