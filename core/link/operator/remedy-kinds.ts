import type { RemedyTable } from '../../protocol/remedies';

/** The remedies that the link offers. */
export const LINK_REMEDIES = {
  'start-link': { does: 'Gives the commands that bring the link up.' },
  'move-link': { does: 'Moves the link from a system that is down to one that is running.' },
  'repair-adapter': { does: 'Repairs the channel-to-channel adapter.' },
  'use-backup-tape': { does: 'Sets the monitor-down flags, so that products go by tape.' },
  'clear-flags': { does: 'Clears the monitor-down flags, so that products cross the link again.' },
  'read-reel': { does: 'Carries a backup reel to the 40s and has them read it.' },
  'resend-file': { does: 'Queues again a file that was not sent.' },
  'drop-file': { does: 'Gives up a file that was not sent.' },
} satisfies RemedyTable;

type LinkRemedies = typeof LINK_REMEDIES;

declare module '../../protocol/remedies' {
  interface RemedyKinds extends LinkRemedies {}
}
