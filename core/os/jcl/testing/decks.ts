import { expect } from 'vitest';
import { decodeText, encodeText } from '../../../media/ebcdic';
import { convertJob, type Card, type Dd, type Job, type JobStep, type SystemLibraries } from '..';

/** One card for each line, without the newline that opens a template literal. */
export function punch(text: string): Card[] {
  return text
    .replace(/^\n/, '')
    .split('\n')
    .map((card, index) => ({ bytes: encodeText(card.padEnd(80).slice(0, 80)), line: index + 1 }));
}

/** An installation with these catalogued procedures, and IEFBR14 for its one program. */
export function libraries(procedures: Record<string, string> = {}): SystemLibraries {
  return {
    findProcedure(name) {
      const procedure = procedures[name];
      return procedure === undefined ? null : punch(procedure).map(({ bytes }) => bytes);
    },
    procedures: () => Object.keys(procedures),
    programs: () => ['IEFBR14'],
  };
}

export function convert(text: string, procedures: Record<string, string> = {}): Job {
  return convertJob(punch(text), libraries(procedures));
}

/** The steps of a job that must have no error. Its JOB card is line 1. */
export function steps(text: string, procedures: Record<string, string> = {}): JobStep[] {
  const job = convert(`//TEST JOB${text}`, procedures);
  expect(job.messages.filter(({ severity }) => severity === 'error')).toEqual([]);
  return job.steps;
}

/** A step's DD statements by name, a concatenation's parts in order. */
export function dds(step: JobStep | undefined): Record<string, Dd[]> {
  return Object.fromEntries(step!.dds.map(({ name, parts }) => [name, parts]));
}

export function dataOf(dd: Dd | undefined): string[] | undefined {
  if (dd?.kind !== 'in-stream') return undefined;
  return dd.cards.map(({ bytes }) => decodeText(bytes).trimEnd());
}
