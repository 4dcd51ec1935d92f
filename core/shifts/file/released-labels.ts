/**
 * Shift files once named a button by its label. These are the labels of that time, in lower case, with
 * the ids that they stand for. The lists are closed: a new or reworded button adds nothing to them.
 */

import type { RemedyId } from '../../protocol';

export const RELEASED_LABELS = new Map<string, RemedyId>([
  ['bring the link up', 'start-link'],
  ['call the engineer', 'call-engineer'],
  ['cancel it', 'cancel-held'],
  ['cancel the job', 'cancel-job'],
  ['carry it up and read it', 'read-reel'],
  ['change its pen', 'change-pen'],
  ['clear the flags', 'clear-flags'],
  ['give up, and delete its checkpoint', 'give-up-run'],
  ['let it go', 'drop-file'],
  ['mount it', 'mount'],
  ['move the link', 'move-link'],
  ['press break', 'nord-break'],
  ['press online', 'nord-online'],
  ['put the ring in', 'nord-ring'],
  ['release it', 'release-job'],
  ['release the queue', 'release-queue'],
  ['repair the adapter', 'repair-adapter'],
  ['restart its line', 'restart-line'],
  ['resume the run', 'resume-run'],
  ['send it again', 'resend-file'],
  ['start an initiator', 'start-initiator'],
  ['tell it to go on', 'reply-go'],
  ['unload it', 'nord-unload'],
  ['use backup tape', 'use-backup-tape'],
  ['vary it online', 'vary-online'],
]);

/** The labels that held the name of a device, a terminal or a job. */
const RELEASED_FORMS: [label: RegExp, id: (...names: string[]) => RemedyId][] = [
  [/^repair (\S+)$/, (device) => `repair:${device}`],
  [/^repair (.+), and resume$/, (list) => `repair-and-resume:${list.replaceAll(' and ', '+')}`],
  [/^cancel (\S{1,8})$/, (job) => `cancel-blocker:${job}`],
  [/^take it at (\S+)$/, (terminal) => `take-job:${terminal}`],
  [/^open initiator (\d+) on (\S+) to class i$/, (n, system) => `open-initiator:${system}-${n}`],
];

/** There may be two: "cancel it" was also the label for cancelling a job named IT. */
export function idsOfReleasedLabel(label: string): RemedyId[] {
  const fixed = RELEASED_LABELS.get(label);
  const formed = RELEASED_FORMS.flatMap(([form, id]) => {
    const match = form.exec(label);
    return match ? [id(...match.slice(1))] : [];
  });
  return fixed ? [fixed, ...formed] : formed;
}
