import { type Remedy, typed } from '../../protocol';
import { cancelQuestion } from '../../protocol/job-questions';

/** Cancels a job from a console, once the operator has said that this is meant. */
export function cancelRemedy(console: string, jobNumber: number): Remedy {
  return {
    id: 'cancel-job',
    label: 'Cancel the job',
    commands: [typed(console, `$C J${jobNumber}`)],
    question: cancelQuestion(jobNumber),
  };
}
