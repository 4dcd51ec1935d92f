import type { RemedyTable } from '../../protocol/remedies';

/** The remedies that the operating system offers. A subsystem may offer them too. */
export const OS_REMEDIES = {
  mount: { does: 'Mounts the reel that a job has asked for.' },
  repair: { subject: 'DEVICE', does: 'Repairs a device, or cleans a bad reel.' },
  'reply-go': { does: 'Answers GO to a job that waits for a reply.' },
  'release-job': { does: 'Releases a job that is held.' },
  'release-queue': { does: 'Releases the job queue when all of it is held.' },
  'start-initiator': { does: 'Starts a drained initiator that can take the job.' },
  'start-printer': { subject: 'PRINTER', does: 'Starts a drained printer.' },
  'vary-online': { does: 'Varies online the pack or the drive that a job needs.' },
  'cancel-job': { does: 'Cancels a job that cannot go on.' },
  'cancel-held': { does: 'Cancels a job that is held.' },
  'cancel-ahead': { does: 'Cancels the interactive job that another job waits behind.' },
  'cancel-blocker': {
    subject: 'JOBNAME',
    does: 'Cancels an interrupted job that keeps a reel which another job needs.',
  },
} satisfies RemedyTable;

type OsRemedies = typeof OS_REMEDIES;

declare module '../../protocol/remedies' {
  interface RemedyKinds extends OsRemedies {}
}
