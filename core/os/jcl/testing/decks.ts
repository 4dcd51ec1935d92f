import { encodeText } from '../../../media/ebcdic';
import { convertJob, type Card, type Job } from '..';

/** One card for each line, without the newline that opens a template literal. */
export function punch(text: string): Card[] {
  return text
    .replace(/^\n/, '')
    .split('\n')
    .map((card, index) => ({ bytes: encodeText(card.padEnd(80).slice(0, 80)), line: index + 1 }));
}

export function convert(text: string, procedures: Record<string, string> = {}): Job {
  return convertJob(punch(text), (name) => {
    const procedure = procedures[name];
    return procedure === undefined ? null : punch(procedure).map(({ bytes }) => bytes);
  });
}
