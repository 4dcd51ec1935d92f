/** What a button asks before it ends a job or throws one away. */

import type { Question } from './question';
import type { JobView } from './views';

export function cancelQuestion(jobNumber: number): Question {
  return {
    // It does not say "Cancel", which is the label of the button that declines.
    title: `End job ${jobNumber} now?`,
    detail: 'It is cancelled, and cannot be taken up again. What it has printed is kept.',
    answer: 'End the job',
  };
}

export function purgeQuestion({ number, name, state }: JobView): Question {
  const unfinished = state === 'ended' ? '' : ' It has not finished, and never will.';
  return {
    title: `Purge job ${number}, ${name}?`,
    detail: `The job and its listing are thrown away, and cannot be brought back.${unfinished}`,
    answer: 'Purge it',
  };
}
