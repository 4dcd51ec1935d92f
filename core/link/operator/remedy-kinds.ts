import { remedyMaker, type RemedyTable } from '../../protocol/remedies';

/** The remedies that the link offers. */
export const LINK_REMEDIES = {
  'start-link': { label: 'Bring the link up', does: 'Gives the commands that bring the link up.' },
  'move-link': {
    label: 'Move the link',
    does: 'Moves the link from a system that is down to one that is running.',
  },
  'repair-adapter': {
    label: 'Repair the adapter',
    does: 'Repairs the channel-to-channel adapter.',
  },
  'use-backup-tape': {
    label: 'Use backup tape',
    does: 'Sets the monitor-down flags, so that products go by tape.',
  },
  'clear-flags': {
    label: 'Clear the flags',
    does: 'Clears the monitor-down flags, so that products cross the link again.',
  },
  // The guides in released shift files name this button, so it says "up" even of a reel upstairs.
  'read-reel': {
    label: 'Carry it up and read it',
    does: 'Carries a backup reel to the 40s and has them read it.',
  },
  'resend-file': { label: 'Send it again', does: 'Queues again a file that was not sent.' },
  'drop-file': { label: 'Let it go', does: 'Gives up a file that was not sent.' },
} satisfies RemedyTable;

export const linkRemedy = remedyMaker(LINK_REMEDIES);

type LinkRemedies = typeof LINK_REMEDIES;

declare module '../../protocol/remedies' {
  interface RemedyKinds extends LinkRemedies {}
}
