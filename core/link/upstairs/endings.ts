/** How a file ends, in either direction. */

import type { Os } from '../../os/os';
import { Interruption, LineBroken } from '../line/connection';
import { type CodeFile, type FileFacts, Refusal } from './user-code';

export type FileEnding =
  | { kind: 'complete' }
  | { kind: 'later'; why: string }
  | { kind: 'refused'; text: string; why: string };

/** Whether an error stops a file in a way of which its user code must be told. */
export function breaksOff(error: unknown): boolean {
  return [Refusal, Interruption, LineBroken].some((kind) => error instanceof kind);
}

/** What an error means for the file. Any that is not the file's own is thrown on. */
export function endingOf(error: unknown): FileEnding {
  if (error instanceof Refusal) return { kind: 'refused', text: error.text, why: error.message };
  if (error instanceof Interruption) return { kind: 'later', why: error.message };
  throw error;
}

export function terminatedByCode(codeName: string, file: CodeFile): FileEnding {
  const why = file.reason ?? `User code ${codeName} terminated the file.`;
  return { kind: 'refused', text: `TERMINATED BY ${codeName}`, why };
}

export function reportRejection(os: Os, { facts }: CodeFile, text: string, why: string): void {
  os.log.write(facts.system, 'error', `CTC041E ${facts.dataSet} DROPPED - ${text}`, why);
}

/** Warns that a file has come after a newer one, which stays. Returns `why`. */
export function reportSuperseded(os: Os, { system, dataSet }: FileFacts, why: string): string {
  os.log.write(system, 'error', `CTC047W ${dataSet} SUPERSEDED - NEWER DATA KEPT`, why);
  return why;
}
