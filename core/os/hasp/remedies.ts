import { type Remedy, typed } from '../../protocol';
import { cancelQuestion } from '../../protocol/job-questions';
import { osRemedy } from '../operator/remedy-kinds';

/** Cancels a job from a console, once the operator has said that this is meant. */
export function cancelRemedy(
  console: string,
  jobNumber: number,
  id: 'cancel-job' | 'cancel-held' = 'cancel-job',
): Remedy {
  return osRemedy(id, [typed(console, `$C J${jobNumber}`)], cancelQuestion(jobNumber));
}
