import type { RemedyTable } from '../../protocol/remedies';

/** The remedies that the drums offer. */
export const DRUMS_REMEDIES = {
  'resume-run': { does: 'Resumes a TRINITY run that has stopped.' },
  'repair-and-resume': {
    subject: 'DEVICE+DEVICE',
    does: 'Repairs every device that stops a TRINITY run, and resumes the run.',
  },
  'give-up-run': { does: 'Gives up a TRINITY run, and deletes its checkpoint.' },
} satisfies RemedyTable;

type DrumsRemedies = typeof DRUMS_REMEDIES;

declare module '../../protocol/remedies' {
  interface RemedyKinds extends DrumsRemedies {}
}
