import { type Need, typed } from '../../protocol';
import { cancelQuestion } from '../../protocol/job-questions';

/** Cancels a job from a console, once the operator has said that this is meant. */
export function cancelRemedy(
  console: string,
  jobNumber: number,
  label = 'Cancel the job',
): Need['remedies'][number] {
  return {
    label,
    commands: [typed(console, `$C J${jobNumber}`)],
    question: cancelQuestion(jobNumber),
  };
}
