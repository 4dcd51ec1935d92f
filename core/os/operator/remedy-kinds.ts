import { remedyMaker, type RemedyTable } from '../../protocol/remedies';

/** The remedies that the operating system offers. A subsystem may offer them too. */
export const OS_REMEDIES = {
  mount: { label: 'Mount it', does: 'Mounts the reel that a job has asked for.' },
  repair: { subject: 'DEVICE', does: 'Repairs a device, or cleans a bad reel.' },
  'reply-go': { label: 'Tell it to go on', does: 'Answers GO to a job that waits for a reply.' },
  'release-job': { label: 'Release it', does: 'Releases a job that is held.' },
  'release-queue': {
    label: 'Release the queue',
    does: 'Releases the job queue when all of it is held.',
  },
  'start-initiator': {
    label: 'Start an initiator',
    does: 'Starts a drained initiator that can take the job.',
  },
  'start-printer': { subject: 'PRINTER', does: 'Starts a drained printer.' },
  'vary-online': {
    label: 'Vary it online',
    does: 'Varies online the pack or the drive that a job needs.',
  },
  'cancel-job': { label: 'Cancel the job', does: 'Cancels a job that cannot go on.' },
  'cancel-held': { label: 'Cancel it', does: 'Cancels a job that is held.' },
  'cancel-ahead': { does: 'Cancels the interactive job that another job waits behind.' },
  'cancel-blocker': {
    subject: 'JOBNAME',
    does: 'Cancels an interrupted job that keeps a reel which another job needs.',
  },
} satisfies RemedyTable;

export const osRemedy = remedyMaker(OS_REMEDIES);

type OsRemedies = typeof OS_REMEDIES;

declare module '../../protocol/remedies' {
  interface RemedyKinds extends OsRemedies {}
}
